import { constants } from '../../../wgsl/water/couplings/coupling.wgsl';
import { checkAlive, invalidOption } from '../../check.js';
import type { Allocator } from '../../gpu/allocator.js';
import type { FrameGraph } from '../../graph/frame-graph.js';
import type { BufferHandle } from '../../graph/handles.js';
import { disturbanceBytes } from '../simulation/pokes.js';
import type { Simulation } from '../simulation/simulation.js';
import type { WaterSource } from '../simulation/surface.js';

/** A link between a surface and what disturbs it. It ends when either of them is destroyed. */
export interface WaterCoupling {
  /** Ends the link and frees its memory. It may be called twice. */
  destroy(): void;
}

/** What water needs of an `Instances`. */
export interface WaterInstances {
  /** The most slots that it can have. */
  readonly capacity: number;
  /** Once this is true, the coupling ends. */
  readonly destroyed?: boolean;
  /** Gives this frame's `Instance` structs, and how many slots may be in use. */
  addPasses(graph: FrameGraph): { readonly instances: BufferHandle; readonly slotCount: number };
}

export function checkInstances(name: string, instances: WaterInstances): void {
  if (typeof instances?.addPasses !== 'function' || !(instances.capacity >= 0)) {
    throw invalidOption(`The first argument of ${name}`, instances, 'an Instances');
  }
}

/** This frame's instances. Other systems have the same members, so only what they give tells them apart. */
export function askInstances(
  label: string,
  source: WaterInstances,
  graph: FrameGraph,
): ReturnType<WaterInstances['addPasses']> {
  const handles = source.addPasses(graph);
  if (handles?.instances?.kind !== 'buffer') throw invalidOption(`The source of ${label}`, source, 'an Instances');
  return handles;
}

/** Adds the source that `build` makes, and makes it again on a new device, for as long as `partner` lives. */
export async function couple(
  simulation: Simulation,
  partner: { readonly destroyed?: boolean },
  label: string,
  build: (allocator: Allocator) => Promise<WaterSource>,
): Promise<WaterCoupling> {
  checkAlive(`The source of ${label}`, partner.destroyed === true);
  const owned = await simulation.alive.gpu.own(label, build);
  // The water may have been destroyed while the pipelines compiled.
  if (simulation.destroyed) owned.destroy();
  const destroy = simulation.alive.addSource(
    (graph, surface) => {
      if (!partner.destroyed) return owned.current(graph, surface);
      destroy();
      return undefined;
    },
    () => owned.destroy(),
  );
  return { destroy };
}

/** An empty `WaterDisturbances` list for a kernel to add to. */
export function createList(graph: FrameGraph, name: string, capacity: number): BufferHandle {
  return graph.createBuffer(name, { size: disturbanceBytes(capacity), zeroed: true });
}

/** The workgroups that give a coupling's kernel `count` invocations. */
export const groupsFor = (count: number): number => Math.ceil(count / constants.GROUP_SIZE);
