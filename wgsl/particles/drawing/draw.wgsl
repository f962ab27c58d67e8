// Draws a batch of sprites. Colours are premultiplied, so added and blended ones can share a draw.
import package::particles::drawing::sort_entry::{SortEntry};
import package::particles::drawing::sprite::{
  Sprite, SpriteCount, sprite_axes, sprite_color, sprite_phase, SPRITE_INDEX_BITS,
};
import package::render::fog::{apply_fog, fog_transmittance};
import package::render::lighting::{light_volume};
import package::render::output::{output_color};
import package::render::scene::{scene_sampler};
import package::render::view::{clip_from_relative, relative_from_pixel, view_depth};

// What any source of the batch needs.
override SORTED = false;
override STRIPS = false;
override MASKS = false;
override SOFT = false;
override LIT = false;
override FLIP_BOOKS = false;
override IMAGES = 0u;

const MAX_IMAGES = 8u;

const MASK_SOFT = 0u;
const MASK_DISC = 1u;
const MASK_SQUARE = 2u;

// How one source's sprites are shaded.
struct Style {
  // Columns and rows of the flip-book.
  grid: vec2f,
  // Half a texel over a frame's size, which keeps the filter out of the neighbouring frames.
  inset: vec2f,
  frames: f32,
  blends_frames: f32,
  // Counted from 1. 0 is none.
  image: u32,
  mask: u32,
  // Metres from the scene at which a sprite is fully there. 0 is a hard edge.
  softness: f32,
  strip: u32,
  additive: u32,
  lit: u32,
}

@group(1) @binding(0) var<storage> total: SpriteCount;
@group(1) @binding(1) var<storage> sprites: array<Sprite>;
@group(1) @binding(2) var<storage> entries: array<SortEntry>;
@group(1) @binding(3) var<storage> styles: array<Style>;
@group(1) @binding(4) var scene_depth: texture_2d<f32>;
// Premultiplied.
@group(1) @binding(5) var image_1: texture_2d<f32>;
@group(1) @binding(6) var image_2: texture_2d<f32>;
@group(1) @binding(7) var image_3: texture_2d<f32>;
@group(1) @binding(8) var image_4: texture_2d<f32>;
@group(1) @binding(9) var image_5: texture_2d<f32>;
@group(1) @binding(10) var image_6: texture_2d<f32>;
@group(1) @binding(11) var image_7: texture_2d<f32>;
@group(1) @binding(12) var image_8: texture_2d<f32>;

struct Varyings {
  @builtin(position) position: vec4f,
  @location(0) color: vec4f,
  // The place in the quad, from -1 to 1 (on a strip, across it and 0); then the sprite's phase.
  @location(1) place: vec3f,
  @location(2) @interpolate(flat, either) source: u32,
}

@vertex
fn vertex(@builtin(vertex_index) vertex: u32, @builtin(instance_index) instance: u32) -> Varyings {
  let nth = instance * (total.draw[0] / 6u) + vertex / 4u;
  var index = nth;
  var source = 0u;
  if SORTED {
    index = extractBits(entries[nth].value, 0u, SPRITE_INDEX_BITS);
    source = entries[nth].value >> SPRITE_INDEX_BITS;
  }
  var drawn = nth < total.sprites;
  var corner = vec2f(vec2u(vertex, vertex >> 1u) & vec2u(1u)) * 2.0 - 1.0;
  if STRIPS && styles[source].strip != 0u {
    drawn = drawn && sprite_axes(sprites[index])[1].x != 0.0;
    index += u32(corner.y > 0.0);
    corner.y = 0.0;
  }
  let sprite = sprites[index];
  let position = clip_from_relative(sprite.center + sprite_axes(sprite) * corner);
  // A quad that is not drawn shrinks to one point outside the picture.
  let shown = select(vec4f(2.0, 2.0, 0.0, 1.0), position, drawn);
  return Varyings(shown, sprite_color(sprite), vec3f(corner, sprite_phase(sprite)), source);
}

fn sample_image(image: u32, uv: vec2f, slopes: mat2x2f) -> vec4f {
  if IMAGES >= 8u && image == 8u {
    return textureSampleGrad(image_8, scene_sampler, uv, slopes[0], slopes[1]);
  } else if IMAGES >= 7u && image == 7u {
    return textureSampleGrad(image_7, scene_sampler, uv, slopes[0], slopes[1]);
  } else if IMAGES >= 6u && image == 6u {
    return textureSampleGrad(image_6, scene_sampler, uv, slopes[0], slopes[1]);
  } else if IMAGES >= 5u && image == 5u {
    return textureSampleGrad(image_5, scene_sampler, uv, slopes[0], slopes[1]);
  } else if IMAGES >= 4u && image == 4u {
    return textureSampleGrad(image_4, scene_sampler, uv, slopes[0], slopes[1]);
  } else if IMAGES >= 3u && image == 3u {
    return textureSampleGrad(image_3, scene_sampler, uv, slopes[0], slopes[1]);
  } else if IMAGES >= 2u && image == 2u {
    return textureSampleGrad(image_2, scene_sampler, uv, slopes[0], slopes[1]);
  }
  return textureSampleGrad(image_1, scene_sampler, uv, slopes[0], slopes[1]);
}

// Frames run along the rows, from the top left.
fn sample_frame(style: Style, frame: f32, uv: vec2f, slopes: mat2x2f) -> vec4f {
  let nth = u32(frame) % u32(style.frames);
  let cell = vec2f(vec2u(nth % u32(style.grid.x), nth / u32(style.grid.x)));
  let inside = clamp(uv, style.inset, 1.0 - style.inset);
  let cell_slopes = mat2x2f(slopes[0] / style.grid, slopes[1] / style.grid);
  return sample_image(style.image, (cell + inside) / style.grid, cell_slopes);
}

fn sample_style(style: Style, phase: f32, uv: vec2f, slopes: mat2x2f) -> vec4f {
  if !FLIP_BOOKS {
    return sample_image(style.image, uv, slopes);
  }
  // The nudge keeps rounding in the interpolator from mixing two frames at the moment that one begins.
  let frame = phase * style.frames + 1e-3;
  let next = sample_frame(style, frame + 1.0, uv, slopes);
  return mix(sample_frame(style, frame, uv, slopes), next, fract(frame) * style.blends_frames);
}

// Premultiplied, and white for a style without an image.
fn texel_at(style: Style, place: vec3f) -> vec4f {
  let along_strip = STRIPS && style.strip != 0u;
  let uv = select(place.xy * vec2f(0.5, -0.5) + 0.5, vec2f(place.z, place.x * 0.5 + 0.5), along_strip);
  // Explicit slopes are slower to sample with, so only a draw that has to branch uses them.
  if IMAGES == 1u && !FLIP_BOOKS {
    return select(textureSample(image_1, scene_sampler, uv), vec4f(1.0), SORTED && style.image == 0u);
  }
  let slopes = mat2x2f(dpdx(uv), dpdy(uv));
  if style.image == 0u {
    return vec4f(1.0);
  }
  return sample_style(style, place.z, uv, slopes);
}

// `pixel` is how much `inside` changes from one pixel to the next.
fn mask_coverage(mask: u32, inside: f32, pixel: f32) -> f32 {
  let soft = saturate(inside);
  let disc = saturate(inside / max(pixel, 1e-6));
  return select(select(1.0, disc, mask == MASK_DISC), soft * soft * soft, mask == MASK_SOFT);
}

fn soft_edge(softness: f32, pixel: vec2f, position: vec3f) -> f32 {
  // Where the scene's depth cannot be had, a single texel stands in for it.
  if softness == 0.0 || all(textureDimensions(scene_depth) == vec2u(1u)) {
    return 1.0;
  }
  let behind = relative_from_pixel(pixel, textureLoad(scene_depth, vec2i(pixel), 0).x);
  return saturate((view_depth(behind) - view_depth(position)) / softness);
}

@fragment
fn fragment(in: Varyings) -> @location(0) vec4f {
  let style = styles[select(0u, in.source, SORTED)];
  let position = relative_from_pixel(in.position.xy, in.position.z);
  var alpha = in.color.a;
  var radiance = in.color.rgb;

  if MASKS {
    let inside = 1.0 - dot(in.place.xy, in.place.xy);
    alpha *= mask_coverage(style.mask, inside, fwidth(inside));
  }
  if IMAGES > 0u {
    let texel = texel_at(style, in.place);
    radiance *= texel.rgb / max(texel.a, 1e-6);
    alpha *= texel.a;
  }
  if SOFT {
    alpha *= soft_edge(style.softness, in.position.xy, position);
  }
  if LIT && style.lit != 0u {
    radiance *= light_volume(position);
  }
  let additive = style.additive != 0u;
  let fogged = select(apply_fog(radiance, position), radiance * fog_transmittance(position), additive);
  let color = output_color(fogged, alpha);
  return vec4f(color.rgb, select(color.a, 0.0, additive));
}
