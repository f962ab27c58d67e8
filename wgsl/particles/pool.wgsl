// Where particles live. Each keeps one slot for life, and lists of slots say which are in use.
import package::particles::random::{random_in, CHANNEL_LIFETIME};

const GROUP_SIZE = 64u;

// Ages stop here, so that adding a step cannot overflow.
const OLDEST = 0x7fffffffu;

// Whatever else a particle has (lifetime, size, colour, spin) follows from its seed.
struct Particle {
  position: vec3f,
  // In ticks, which add up to the same whole number at any frame rate.
  // Between birth and the first flight it holds the bits of an f32: the seconds left in the step.
  age: u32,
  velocity: vec3f,
  seed: u32,
}

struct Pool {
  // Fixed at creation.
  capacity: u32,
  event_capacity: u32,
  lifetime: vec2f,
  // Seconds.
  tick: f32,
  // Places kept for each particle's trail, and the ticks from one to the next.
  trail_samples: u32,
  trail_interval: u32,

  // Which of the two lists is the current one, and its length.
  side: u32,
  count: u32,
  // Whether the current list holds particles that have not flown yet.
  newborn: u32,
  // Slots from here up have never been used, so they are free without being listed.
  used: u32,
  // During births: how many slots are free, how many of those are on the stack, and how many births to try.
  room: u32,
  stacked: u32,
  scheduled: u32,
  attempts: u32,
  // Totals since creation.
  dropped: u32,
  dropped_events: u32,

  // Three runs of `capacity` slot numbers: two lists that take turns, and the stack of freed slots.
  slots: array<u32>,
}

// What invocations count together during a step.
struct Tally {
  kept: atomic<u32>,
  stacked: atomic<u32>,
  born: atomic<u32>,
  events: atomic<u32>,
}

// Which run of `Pool.slots` is the stack.
const FREE_STACK = 2u;

fn lifetime_of(seed: u32, range: vec2f) -> f32 {
  return random_in(range, seed, CHANNEL_LIFETIME);
}
