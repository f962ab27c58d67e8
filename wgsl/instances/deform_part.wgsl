import package::animation::deform::{DeformedVertex, Deformer, deform_vertex};
import package::instances::tables::{PlacedPart};

@group(2) @binding(2) var<storage> deformers: array<Deformer>;
@group(2) @binding(3) var<storage> placed_parts: array<PlacedPart>;

/// A vertex of a placed part, as an offset from its origin.
fn deform_part(placed: u32, vertex: u32) -> DeformedVertex {
  let deformer = deformers[placed_parts[placed].deformer];
  return deform_vertex(deformer, placed_parts[placed].pose, vertex, transpose(placed_parts[placed].rows));
}
