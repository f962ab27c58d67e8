// Writes out instances' vertices in world space, at full detail and in the model's order. One invocation a vertex.
import package::animation::deform::{deform_vertex};
import package::gpu::dispatch::{folded_index};
import package::instances::deform_part::{deformers};
import package::instances::frames::{instance_frame, instances};
import package::instances::instance::{INSTANCE_VISIBLE};
import package::instances::job::{WORKGROUP_SIZE};
import package::instances::placement::{place_part};
import package::instances::tables::{Part};

struct SurfaceVertex {
  position: vec3f,
  /// 1, or -1 if its triangles are mirrored and so wind clockwise, or 0 if it is not drawn.
  winding: f32,
  normal: vec3f,
}

struct VertexSource {
  part: u32,
  /// Among the part's vertices as they are stored, in the order of its levels of detail.
  vertex: u32,
}

struct SurfaceJob {
  first_slot: u32,
  slots: u32,
  vertices: u32,
  pose_stride: u32,
}

@group(0) @binding(0) var<uniform> surface_job: SurfaceJob;
@group(0) @binding(1) var<storage> parts: array<Part>;
@group(0) @binding(2) var<storage> sources: array<VertexSource>;
@group(0) @binding(3) var<storage, read_write> surface: array<SurfaceVertex>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn write_surface(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let index = folded_index(id, groups.x, WORKGROUP_SIZE);
  if index >= surface_job.slots * surface_job.vertices {
    return;
  }
  let slot = surface_job.first_slot + index / surface_job.vertices;
  let frame = instance_frame(slot);
  if frame.present == 0u {
    surface[index] = SurfaceVertex();
    return;
  }
  let source = sources[index % surface_job.vertices];
  let placed = place_part(frame, slot * surface_job.pose_stride, parts[source.part]);
  let vertex = deform_vertex(deformers[placed.deformer], placed.pose, source.vertex, transpose(placed.rows));
  let winding = select(1.0, -1.0, placed.scale < 0.0) * f32(instances[slot].alive == INSTANCE_VISIBLE);
  surface[index] = SurfaceVertex(placed.origin + vertex.position, winding, vertex.normal);
}
