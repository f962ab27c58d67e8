import shader, { structs } from '../../../wgsl/water/couplings/waders.wgsl';
import { checkKeys, checkNumber } from '../../check.js';
import { StructData } from '../../gpu/struct-data.js';
import { BufferUsage } from '../../gpu/usage.js';
import type { Simulation } from '../simulation/simulation.js';
import {
  askInstances,
  checkInstances,
  couple,
  createList,
  groupsFor,
  type WaterCoupling,
  type WaterInstances,
} from './coupling.js';

/** The wake of an instance whose origin is at its feet. Lengths are in metres, and grow with its scale. */
export interface WaterWaderOptions {
  /** From the middle of the furrow to the outside of its banks. Default: 0.4. */
  radius?: number;
  /** Of the furrow, were it drawn in an instant. Default: a quarter of the radius. */
  depth?: number;
  /** Of the instance. One that is deeper than this leaves no wake. Default: 2. */
  height?: number;
  /** Between footfalls, each of which sends out a ring. 0 gives the smooth wake of a boat. Default: 0.5. */
  stride?: number;
}

export function coupleWaders(
  simulation: Simulation,
  waders: WaterInstances,
  options: WaterWaderOptions,
): Promise<WaterCoupling> {
  checkInstances('Water.addWaders', waders);
  checkKeys('Water.addWaders', options, ['radius', 'depth', 'height', 'stride']);
  const { radius = 0.4, depth = radius / 4, height = 2, stride = 0.5 } = options;
  const settings = new StructData(structs.WaderSettings)
    .set('radius', checkNumber('Water.addWaders radius', radius, { above: 0 }))
    .set('depth', checkNumber('Water.addWaders depth', depth))
    .set('height', checkNumber('Water.addWaders height', height, { above: 0 }))
    .set('stride', checkNumber('Water.addWaders stride', stride, { min: 0 }));

  const label = `${simulation.grid.label} waders`;
  return couple(simulation, waders, label, async (allocator) => {
    const pipeline = await simulation.gpu.computePipeline({ label: 'water waders', shader });
    const size = waders.capacity * structs.Track.size;
    const trackBuffer = allocator.buffer({ label: `${label} tracks`, usage: BufferUsage.STORAGE, size });
    return (graph, { grid, heights }) => {
      const { instances, slotCount } = askInstances(label, waders, graph);
      if (slotCount === 0) return undefined;
      const tracks = graph.importBuffer(trackBuffer.label, trackBuffer);
      const list = createList(graph, label, waders.capacity);
      const uniforms = graph.upload(settings.set('slot_count', slotCount).u32);
      graph.addComputePass(label, { reads: [heights, instances], modifies: [list, tracks] }, (pass) => {
        pass.setPipeline(pipeline);
        pass.bind(0, [grid, heights, list, uniforms, instances, tracks]);
        pass.dispatch(groupsFor(slotCount));
      });
      return list;
    };
  });
}
