// The single invocations between the stages of a step, which turn counts into dispatches:
// fly, admit, emit, launch, fly again, finish. A step without births is fly and finish.
import package::gpu::dispatch::{fold_groups};
import package::particles::simulation::emission::{Emission};
import package::particles::events::{ParticleEvents};
import package::particles::pool::{Pool, Tally, GROUP_SIZE};
import package::particles::simulation::step::{Births};

@group(0) @binding(0) var<storage, read_write> pool: Pool;
@group(0) @binding(1) var<storage, read_write> tally: Tally;
@group(0) @binding(2) var<storage, read_write> groups: vec3u;
@group(0) @binding(3) var<storage, read_write> events: ParticleEvents;
@group(0) @binding(4) var<storage> births: Births;
@group(0) @binding(5) var<storage> triggers: ParticleEvents;
@group(0) @binding(6) var<uniform> emission: Emission;

fn groups_for(invocations: u32) -> vec3u {
  return fold_groups((invocations + GROUP_SIZE - 1u) / GROUP_SIZE);
}

fn saturating_add(a: u32, b: u32) -> u32 {
  return a + min(b, ~a);
}

// Scheduled births that find no room are cut here, so which ones are dropped does not depend on timing.
@compute @workgroup_size(1)
fn admit() {
  pool.room = pool.capacity - atomicLoad(&tally.kept);
  pool.stacked = atomicLoad(&tally.stacked);
  pool.scheduled = min(births.count, pool.room);
  pool.dropped = saturating_add(pool.dropped, births.lasting - min(births.lasting, pool.room));
  pool.attempts = pool.scheduled + triggers.count * emission.per_event;
  groups = groups_for(pool.attempts);
}

@compute @workgroup_size(1)
fn launch() {
  let wanted = atomicExchange(&tally.born, 0u);
  let born = min(wanted, pool.room);
  let from_stack = min(born, pool.stacked);
  atomicSub(&tally.stacked, from_stack);
  pool.used += born - from_stack;
  pool.dropped = saturating_add(pool.dropped, wanted - born);
  pool.count = born;
  pool.newborn = 1u;
  groups = groups_for(born);
}

@compute @workgroup_size(1)
fn finish() {
  pool.side ^= 1u;
  pool.count = atomicExchange(&tally.kept, 0u);
  pool.newborn = 0u;
  // Never empty: the passes that make sprites need an invocation to report that there are none.
  groups = groups_for(max(pool.count, 1u));

  let raised = atomicExchange(&tally.events, 0u);
  events.count = min(raised, pool.event_capacity);
  events.groups = groups_for(events.count);
  pool.dropped_events = saturating_add(pool.dropped_events, raised - events.count);
}
