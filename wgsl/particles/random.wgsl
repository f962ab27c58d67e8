// Random numbers without state: each is a hash of a particle's seed and of a channel that names its purpose.

const CHANNEL_LIFETIME = 1u;
const CHANNEL_SIZE = 2u;
const CHANNEL_ANGLE = 3u;
const CHANNEL_SPIN = 4u;
const CHANNEL_FRAME = 5u;
const CHANNEL_SPEED = 6u;
// These take three channels each.
const CHANNEL_VELOCITY = 7u;
const CHANNEL_SHAPE = 10u;
const CHANNEL_DIRECTION = 13u;
// And this one takes all that follow.
const CHANNEL_INSTANCE = 16u;

// The bits of a seed that pick its colour. A sub-emitter's particles can inherit them.
const SHADE_BITS = 0xffu;

// The PCG hash of Jarzynski and Olano 2020, "Hash Functions for GPU Rendering".
fn hash(value: u32) -> u32 {
  let state = value * 747796405u + 2891336453u;
  let word = ((state >> ((state >> 28u) + 4u)) ^ state) * 277803737u;
  return (word >> 22u) ^ word;
}

// Uniform in [0, 1). The golden ratio keeps the channels of neighbouring seeds apart.
fn random(seed: u32, channel: u32) -> f32 {
  return f32(hash(seed + channel * 0x9e3779b9u) >> 8u) / 16777216.0;
}

fn random3(seed: u32, channel: u32) -> vec3f {
  return vec3f(random(seed, channel), random(seed, channel + 1u), random(seed, channel + 2u));
}

// Uniform from `range.x` to `range.y`, and exact where they are equal.
fn random_in(range: vec2f, seed: u32, channel: u32) -> f32 {
  return range.x + (range.y - range.x) * random(seed, channel);
}
