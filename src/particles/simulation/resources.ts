// An emitter's buffers, textures and pipelines on one device.
import bookkeeping from '../../../wgsl/particles/simulation/bookkeeping.wgsl';
import emitShader, { structs as surfaces } from '../../../wgsl/particles/simulation/emit.wgsl';
import { structs as events } from '../../../wgsl/particles/events.wgsl';
import flyShader from '../../../wgsl/particles/simulation/fly.wgsl';
import { structs } from '../../../wgsl/particles/pool.wgsl';
import type { Allocator } from '../../gpu/allocator.js';
import type { Gpu } from '../../gpu/gpu.js';
import { checkLimit } from '../../gpu/limits.js';
import { StructData } from '../../gpu/struct-data.js';
import { BufferUsage, TextureUsage } from '../../gpu/usage.js';
import { wgslModule, withoutFunction } from '../../gpu/wgsl-module.js';
import type { Settings, Sizes } from './settings.js';
import { isAnimated, packTriangles, packVertices } from './surface.js';

const { COPY_DST, COPY_SRC, INDIRECT, STORAGE } = BufferUsage;

/** Bytes before the slot lists of a `Pool`, and before the items of a `ParticleEvents`. */
export const POOL_HEADER_BYTES: number = 4 * structs.Pool.fields.slots[0];
export const EVENTS_HEADER_BYTES: number = 4 * events.ParticleEvents.fields['items.0.position'][0];
const SLOT_LISTS = 3;
const TRAIL_SAMPLE_BYTES = 16;
const ONE_GROUP = /* @__PURE__ */ Uint32Array.of(1, 1, 1);

type BufferName = 'particles' | 'pool' | 'tally' | 'groups' | 'events' | 'trails';
type ConstantName = 'vertices' | 'triangles' | 'noEvents';

export type Buffers = Record<BufferName | ConstantName, GPUBuffer>;
export type Pipelines = Record<'fly' | 'emit' | 'admit' | 'launch' | 'finish', GPUComputePipeline>;

/** A feature that is off still has a binding, which gets a buffer of one element. */
export function createBuffers(allocator: Allocator, label: string, sizes: Sizes, settings: Settings): Buffers {
  const { capacity, eventCapacity, trailSamples } = sizes;
  const { surface } = settings;
  const storage = (name: string, size: number, usage = 0, data?: Uint32Array): GPUBuffer => {
    checkLimit(allocator.device, `The size of "${label} ${name}" in bytes`, size, 'maxStorageBufferBindingSize');
    return allocator.buffer({ label: `${label} ${name}`, size, data, usage: STORAGE | usage });
  };
  const filled = (name: string, { u32 }: StructData): GPUBuffer => storage(name, u32.byteLength, 0, u32);

  const header = new StructData(structs.Pool)
    .set('capacity', capacity)
    .set('event_capacity', eventCapacity)
    .set('lifetime', sizes.lifetime)
    .set('tick', sizes.tick)
    .set('trail_samples', trailSamples)
    .set('trail_interval', sizes.trailInterval);
  const eventBytes = (count: number): number => EVENTS_HEADER_BYTES + Math.max(1, count) * events.ParticleEvent.size;
  const poolBytes = POOL_HEADER_BYTES + 4 * (SLOT_LISTS * capacity + 1);

  return {
    particles: storage('particles', capacity * structs.Particle.size, COPY_SRC),
    pool: storage('pool', poolBytes, COPY_SRC, header.u32),
    tally: storage('tally', structs.Tally.size),
    groups: storage('dispatch', ONE_GROUP.byteLength, INDIRECT | COPY_SRC, ONE_GROUP),
    events: storage('events', eventBytes(eventCapacity), INDIRECT | COPY_SRC | COPY_DST),
    noEvents: storage('absent trigger', eventBytes(0)),
    trails: storage('trails', Math.max(1, capacity * trailSamples) * TRAIL_SAMPLE_BYTES),
    triangles: filled(
      'triangles',
      surface ? packTriangles(`${label} shape.surface`, surface) : new StructData(surfaces.SurfaceTriangle),
    ),
    vertices: filled(
      'vertices',
      surface && !isAnimated(surface) ? packVertices(surface) : new StructData(surfaces.SurfaceVertex),
    ),
  };
}

/** For each sample of the depth buffer, the plane of the surface there. Without a depth collider it is one texel. */
export function createSeenPlanes(allocator: Allocator, label: string, { depthResolution }: Settings): GPUTexture {
  const side = Math.max(1, depthResolution);
  const usage = TextureUsage.TEXTURE_BINDING | TextureUsage.STORAGE_BINDING;
  return allocator.texture({ label: `${label} seen planes`, size: [side, side], format: 'rgba32float', usage });
}

export async function createPipelines(
  gpu: Gpu,
  label: string,
  sizes: Sizes,
  { features, forceCode, surface }: Settings,
  triggered: boolean,
): Promise<Pipelines> {
  const [fly, emit, admit, launch, finish] = await Promise.all([
    gpu.computePipeline({
      label: 'particles fly',
      shader:
        forceCode === undefined
          ? flyShader
          : [wgslModule(`${label} force`, forceCode), withoutFunction(flyShader, 'user_force')],
      constants: {
        ...Object.fromEntries(features.toSorted().map((feature) => [feature, true])),
        TRAILS: sizes.trailSamples > 0,
        EVENTS: sizes.eventCapacity > 0,
        EMITTER_SPACE: sizes.emitterSpace,
      },
    }),
    gpu.computePipeline({
      label: 'particles emit',
      shader: emitShader,
      constants: {
        TRIGGERED: triggered,
        EMITTER_SPACE: sizes.emitterSpace,
        SURFACE: surface !== undefined,
        SURFACE_IN_WORLD: isAnimated(surface),
      },
    }),
    ...['admit', 'launch', 'finish'].map((entryPoint) =>
      gpu.computePipeline({ label: `particles ${entryPoint}`, shader: bookkeeping, entryPoint }),
    ),
  ]);
  return { fly, emit, admit, launch, finish };
}
