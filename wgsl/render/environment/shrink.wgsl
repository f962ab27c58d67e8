// Makes all six faces of a cube map's mip from the one above, as the mean of each 2×2 block.

@group(0) @binding(0) var faces: texture_storage_2d_array<rgba16float, write>;
@group(0) @binding(1) var above: texture_2d_array<f32>;
@group(0) @binding(2) var bilinear: sampler;

@compute @workgroup_size(8, 8)
fn shrink(@builtin(global_invocation_id) id: vec3u) {
  let size = textureDimensions(faces);
  if all(id.xy < size) {
    textureStore(faces, id.xy, id.z, textureSampleLevel(above, bilinear, (vec2f(id.xy) + 0.5) / vec2f(size), id.z, 0.0));
  }
}
