import { constants } from '../../../wgsl/water/couplings/coupling.wgsl';
import { invalidOption } from '../../check.js';
import type { Allocator } from '../../gpu/allocator.js';
import type { FrameGraph } from '../../graph/frame-graph.js';
import type { BufferHandle } from '../../graph/handles.js';
import { disturbanceBytes } from '../simulation/pokes.js';
import type { Simulation } from '../simulation/simulation.js';
import type { WaterSource } from '../simulation/surface.js';

/** A link between a surface and another system. It ends with the water; destroy it before the other system. */
export interface WaterCoupling {
  /** Ends the link and frees its memory. It may be called twice. */
  destroy(): void;
}

/** What water needs of an `Instances`. */
export interface WaterInstances {
  readonly capacity: number;
  addPasses(graph: FrameGraph): { readonly instances: BufferHandle; readonly slotCount: number };
}

export function checkInstances(name: string, instances: WaterInstances): void {
  if (typeof instances?.addPasses !== 'function' || !(instances.capacity >= 0)) {
    throw invalidOption(`The first argument of ${name}`, instances, 'an Instances');
  }
}

/** Adds the source that `build` makes, and makes it again on a new device. */
export async function couple(
  simulation: Simulation,
  label: string,
  build: (allocator: Allocator) => Promise<WaterSource>,
): Promise<WaterCoupling> {
  const owned = await simulation.alive.gpu.own(label, build);
  try {
    return {
      destroy: simulation.alive.addSource(
        (graph, surface) => owned.current(graph, surface),
        () => owned.destroy(),
      ),
    };
  } catch (error) {
    // The water was destroyed while the pipelines compiled.
    owned.destroy();
    throw error;
  }
}

/** An empty `WaterDisturbances` list for a kernel to add to. */
export function createList(graph: FrameGraph, name: string, capacity: number): BufferHandle {
  return graph.createBuffer(name, { size: disturbanceBytes(capacity), zeroed: true });
}

/** The workgroups that give a coupling's kernel `count` invocations. */
export const groupsFor = (count: number): number => Math.ceil(count / constants.GROUP_SIZE);
