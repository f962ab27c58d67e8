import package::particles::random::{hash};

// The lattice repeats after this many cells, so that its drift can wrap around with the clock.
const NOISE_PERIOD = 64;

// The mean length of the curl before it is scaled.
const MEAN_CURL = 1.5;

// Three independent values in -1..1.
fn lattice_vector(cell: vec3i) -> vec3f {
  let wrapped = vec3u(cell & vec3i(NOISE_PERIOD - 1));
  let bits = hash((wrapped.z * u32(NOISE_PERIOD) + wrapped.y) * u32(NOISE_PERIOD) + wrapped.x);
  return vec3f(vec3u(bits, bits >> 10u, bits >> 20u) & vec3u(1023u)) / 511.5 - 1.0;
}

// The exact curl of a vector of value noises, which has no divergence and a length of about 1
// (Bridson et al. 2007, "Curl-Noise for Procedural Fluid Flow").
fn curl_noise(p: vec3f) -> vec3f {
  let cell = floor(p);
  let f = p - cell;
  let fade = f * f * (3.0 - 2.0 * f);
  let fade_slope = 6.0 * f * (1.0 - f);
  var curl = vec3f();
  for (var corner = 0; corner < 8; corner++) {
    let offset = vec3i(corner, corner >> 1u, corner >> 2u) & vec3i(1);
    let far = offset == vec3i(1);
    let weights = select(1.0 - fade, fade, far);
    let gradient = select(-fade_slope, fade_slope, far) * weights.yzx * weights.zxy;
    curl += cross(gradient, lattice_vector(vec3i(cell) + offset));
  }
  return curl / MEAN_CURL;
}
