// A plane is (normal, d) with a unit normal. A frustum's normals point inward.

/// Signed distance from `plane` to `point`, positive on the side of the normal.
fn plane_distance(plane: vec4f, point: vec3f) -> f32 {
  return dot(plane.xyz, point) + plane.w;
}

/// False only if the sphere lies wholly outside one of the planes.
fn frustum_intersects_sphere(planes: array<vec4f, 6>, center: vec3f, radius: f32) -> bool {
  var nearest = plane_distance(planes[0], center);
  for (var i = 1; i < 6; i++) {
    nearest = min(nearest, plane_distance(planes[i], center));
  }
  return nearest >= -radius;
}

/// False only if the box lies wholly outside one of the planes. The columns of `half_edges` lead from its centre
/// to the middles of three faces.
fn frustum_intersects_box(planes: array<vec4f, 6>, center: vec3f, half_edges: mat3x3f) -> bool {
  for (var i = 0; i < 6; i++) {
    let effective_radius = dot(abs(planes[i].xyz * half_edges), vec3f(1.0));
    if plane_distance(planes[i], center) < -effective_radius {
      return false;
    }
  }
  return true;
}
