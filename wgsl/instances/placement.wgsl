import package::animation::affine::{affine_axes, affine_multiply};
import package::animation::pose::{pose_bounds, pose_matrix, pose_scale};
import package::instances::frames::{InstanceFrame, largest_scale};
import package::instances::tables::{PART_RIGID, PART_SKINNED, Part, PlacedPart};

/// Puts a part where an instance and its pose have it. The instance's own members are left for the caller.
fn place_part(frame: InstanceFrame, pose: u32, part: Part) -> PlacedPart {
  var placed = PlacedPart();
  var offset_from_local = frame.offset_from_local;
  placed.scale = 1.0;
  if part.kind == PART_SKINNED {
    placed.scale = pose_scale(pose, part.scale);
  } else {
    let model_from_mesh = affine_multiply(pose_matrix(pose, part.matrix), transpose(part.rows));
    offset_from_local = affine_multiply(offset_from_local, model_from_mesh);
  }
  let scale = largest_scale(offset_from_local);
  placed.scale *= select(scale, -scale, determinant(affine_axes(offset_from_local)) < 0.0);

  if part.kind == PART_RIGID {
    placed.center = offset_from_local * vec4f(part.center, 1.0);
    placed.radius = part.radius * scale;
  } else {
    let bounds = pose_bounds(pose);
    placed.center = frame.offset_from_local * vec4f(bounds.center, 1.0);
    placed.radius = bounds.radius * largest_scale(frame.offset_from_local);
  }
  placed.rows = transpose(offset_from_local);
  placed.origin = frame.origin;
  placed.pose = pose;
  placed.deformer = part.deformer;
  return placed;
}
