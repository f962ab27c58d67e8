// Copies the traced picture to the canvas, with one triangle that covers it.

@group(0) @binding(0) var<uniform> width: u32;
@group(0) @binding(1) var<storage> picture: array<vec4f>;

@vertex
fn corner(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
  return vec4f(4.0 * vec2f(vec2u(index & 1u, index >> 1u)) - 1.0, 0.0, 1.0);
}

@fragment
fn shade(@builtin(position) position: vec4f) -> @location(0) vec4f {
  let color = picture[u32(position.y) * width + u32(position.x)].rgb;
  return vec4f(pow(color, vec3f(1.0 / 2.2)), 1.0);
}
