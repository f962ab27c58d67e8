// The light on the floor, relative to what a flat surface lets through.
//
// A mesh of the surface is drawn where its refracted light lands, and each triangle is as bright as it has shrunk.
// For gentle slopes that displacement does not depend on the light's direction, which the look-up then supplies.
import package::water::grid::{water_grid_direction};
import package::water::look::look::{BRIGHTEST_FOCUS, REFRACTIVE_INDEX, mesh_point};
import package::water::look::slope::{grid, grid_extent, look, slope_at};

struct Beam {
  @builtin(position) clip: vec4f,
  // Where it left the surface and where it lands, in quads. The rasteriser snaps corners to a fraction of a texel, which
  // would show as grain; it changes the slopes of these two alike, so their ratio is free of it.
  @location(0) start: vec2f,
  @location(1) landing: vec2f,
}

@vertex
fn refract_mesh(@builtin(vertex_index) vertex: u32, @builtin(instance_index) row: u32) -> Beam {
  let point = mesh_point(look.quads, vertex, row);
  let quad = grid_extent() / look.quads;
  let gradient = water_grid_direction(grid, slope_at(point, max(quad.x, quad.y)).gradient);
  // Light stays inside the edges, so that the map has no unlit border.
  let inside = min(point, 1.0 - point) * grid_extent();
  let shift = clamp(gradient * (look.depth * (1.0 - 1.0 / REFRACTIVE_INDEX)), -inside, inside);
  let landing = point + shift / grid_extent();
  return Beam(vec4f((landing - 0.5) * vec2f(2.0, -2.0), 0.0, 1.0), point * look.quads, landing * look.quads);
}

fn area_per_texel(place: vec2f) -> f32 {
  return abs(determinant(mat2x2f(dpdx(place), dpdy(place))));
}

@fragment
fn concentrate(beam: Beam) -> @location(0) vec4f {
  return vec4f(min(area_per_texel(beam.start) / max(area_per_texel(beam.landing), 1e-9), BRIGHTEST_FOCUS));
}
