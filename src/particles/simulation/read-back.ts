// Copies of an emitter's state for the CPU. Each starts all its reads at once, so that they show the same step.
import { constants as kinds, structs as events } from '../../../wgsl/particles/events.wgsl';
import { structs } from '../../../wgsl/particles/pool.wgsl';
import type { Gpu } from '../../gpu/gpu.js';
import { readBuffer } from '../../gpu/readback.js';
import { EVENTS_HEADER_BYTES, POOL_HEADER_BYTES, type Buffers } from './resources.js';

/** The live particles, in any order. */
export interface ParticleSnapshot {
  /** How many there are. */
  count: number;
  /** xyz for each, in world space. */
  positions: Float32Array;
  /** xyz for each, in m/s. It leaves out the motion of an emitter that they ride with. */
  velocities: Float32Array;
}

/** How full an emitter is. */
export interface ParticleCounts {
  /** Particles that are alive now. */
  alive: number;
  /** Births since creation that found it full. */
  dropped: number;
  /** Events since creation that were past `eventCapacity`. */
  droppedEvents: number;
}

/** A death or an impact, in world space. A particle that a collider kills raises both. */
export interface ParticleEvent {
  /** What happened. */
  kind: 'death' | 'impact';
  /** Where it happened, in metres. */
  position: number[];
  /** Just before the event, in m/s. */
  velocity: number[];
  /** Of the surface that was hit. +Y for a death of old age. */
  normal: number[];
  /** The index in `colliders`, or -1 for a death of old age. */
  collider: number;
  /** The particle's `size`, in metres. */
  size: number;
  /** Seconds since the particle's birth. */
  age: number;
  /** Seconds from the event to the end of the step. */
  secondsAgo: number;
}

const poolWord = (words: Uint32Array, member: string): number => words[structs.Pool.fields[member][0]];

export async function readParticles(gpu: Gpu, { pool, particles }: Buffers): Promise<ParticleSnapshot> {
  const [poolBytes, particleBytes] = await Promise.all([readBuffer(gpu, pool), readBuffer(gpu, particles)]);
  const words = new Uint32Array(poolBytes);
  const floats = new Float32Array(particleBytes);
  const count = poolWord(words, 'count');
  const slots = words.subarray(POOL_HEADER_BYTES / 4 + poolWord(words, 'side') * poolWord(words, 'capacity'));
  const gather = (member: string): Float32Array => {
    const [first] = structs.Particle.fields[member];
    const stride = structs.Particle.size / 4;
    return new Float32Array(3 * count).map((_, i) => floats[slots[Math.floor(i / 3)] * stride + first + (i % 3)]);
  };
  return { count, positions: gather('position'), velocities: gather('velocity') };
}

export async function readCounts(gpu: Gpu, { pool }: Buffers): Promise<ParticleCounts> {
  const words = new Uint32Array(await readBuffer(gpu, pool, 0, POOL_HEADER_BYTES));
  const [alive, dropped, droppedEvents] = ['count', 'dropped', 'dropped_events'].map((name) => poolWord(words, name));
  return { alive, dropped, droppedEvents };
}

export async function readEvents(gpu: Gpu, buffers: Buffers): Promise<ParticleEvent[]> {
  const bytes = await readBuffer(gpu, buffers.events);
  const [floats, integers] = [new Float32Array(bytes), new Int32Array(bytes)];
  const { size, fields } = events.ParticleEvent;
  return Array.from({ length: integers[events.ParticleEvents.fields.count[0]] }, (_, index) => {
    const word = (member: string): number => (EVENTS_HEADER_BYTES + index * size) / 4 + fields[member][0];
    const vector = (member: string): number[] => Array.from(floats.subarray(word(member), word(member) + 3));
    return {
      kind: integers[word('kind')] === kinds.PARTICLE_DEATH ? 'death' : 'impact',
      position: vector('position'),
      velocity: vector('velocity'),
      normal: vector('normal'),
      collider: integers[word('collider')],
      size: floats[word('size')],
      age: floats[word('age')],
      secondsAgo: floats[word('seconds_ago')],
    };
  });
}
