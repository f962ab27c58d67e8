// Whatever is drawn here is first made into sprites for one view, so that one sort and one draw serve it all.

// A quad, or one point of a strip, which makes a quad with the sprite that follows it. In relative space.
struct Sprite {
  center: vec3f,
  // Three 9-bit mantissas and a shared 5-bit exponent.
  color: u32,
  // Half floats in pairs: the way from the centre to the right edge, and to the top edge.
  // A strip has only the first; its second is zero where the strip ends.
  axes: vec3u,
  // Alpha as a half float, then 16 bits for the place in a flip-book or along a strip, 0..1.
  alpha_phase: u32,
}

// What the sources of a batch have made so far. Each reads one of these and writes the next.
struct SpriteCount {
  // The arguments of the indexed draw.
  draw: array<u32, 5>,
  // The arguments of the sort's dispatches.
  tiles: array<u32, 3>,
  sprites: u32,
  sources: u32,
}

// Quads in the index buffer. Longer draws repeat it, which is faster than an instance for each quad.
const QUADS_PER_INSTANCE = 4096u;

// An entry of the sort has a sprite's index in its low bits, and its source's number above.
const SPRITE_INDEX_BITS = 22u;

const LARGEST_HALF = 65504.0;
const LARGEST_COLOR = 65408.0;
// The exponent of a colour's least significant bit when its exponent field is 0.
const COLOR_BIAS = 24;

fn pack_color(color: vec3f) -> u32 {
  let bounded = clamp(color, vec3f(), vec3f(LARGEST_COLOR));
  // A little above the largest channel, so that rounding it cannot carry into a tenth bit.
  let exponent = frexp(max(1.001 * max(bounded.r, max(bounded.g, bounded.b)), 1.0 / 65536.0)).exp - 9;
  let mantissas = vec3u(ldexp(bounded, vec3i(-exponent)) + 0.5);
  return mantissas.r | (mantissas.g << 9u) | (mantissas.b << 18u) | (u32(exponent + COLOR_BIAS) << 27u);
}

fn pack_sprite(center: vec3f, right: vec3f, up: vec3f, color: vec4f, phase: f32) -> Sprite {
  let r = clamp(right, vec3f(-LARGEST_HALF), vec3f(LARGEST_HALF));
  let u = clamp(up, vec3f(-LARGEST_HALF), vec3f(LARGEST_HALF));
  let axes = vec3u(pack2x16float(vec2f(r.x, u.x)), pack2x16float(vec2f(r.y, u.y)), pack2x16float(vec2f(r.z, u.z)));
  let alpha_phase = pack2x16float(vec2f(saturate(color.a), 0.0)) | pack2x16unorm(vec2f(0.0, phase));
  return Sprite(center, pack_color(color.rgb), axes, alpha_phase);
}

// The right and up vectors, as columns.
fn sprite_axes(sprite: Sprite) -> mat2x3f {
  let words = sprite.axes;
  return transpose(mat3x2f(unpack2x16float(words.x), unpack2x16float(words.y), unpack2x16float(words.z)));
}

fn sprite_color(sprite: Sprite) -> vec4f {
  let mantissas = vec3u(sprite.color, sprite.color >> 9u, sprite.color >> 18u) & vec3u(511u);
  let rgb = ldexp(vec3f(mantissas), vec3i(i32(sprite.color >> 27u) - COLOR_BIAS));
  return vec4f(rgb, unpack2x16float(sprite.alpha_phase & 0xffffu).x);
}

fn sprite_phase(sprite: Sprite) -> f32 {
  return unpack2x16unorm(sprite.alpha_phase).y;
}
