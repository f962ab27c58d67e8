import { structs as body } from '../../../wgsl/water/couplings/body.wgsl';
import shader, { structs } from '../../../wgsl/water/couplings/floaters.wgsl';
import { checkChoice, checkKeys, checkNumber, checkVector } from '../../check.js';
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

/** The box that each instance floats as. Lengths are in the model's metres, and grow with an instance's scale. */
export interface WaterFloaterOptions {
  /** Its edges along x, y and z. Default: `[1, 1, 1]`. */
  size?: ArrayLike<number>;
  /** Its centre, from the model's origin. Default: `[0, 0, 0]`. */
  center?: ArrayLike<number>;
  /** Its density over the water's, 0.01 to 1, which is also the share of it that sinks in. Default: 0.5. */
  density?: number;
  /** k in a = -k v, per second, for a box of the water's density that is wholly under it. Default: 2. */
  drag?: number;
  /** How strong its own waves are, 0..1. Default: 0.5. */
  waves?: number;
  /** Whether the bodies push each other apart. The cost grows with the square of their number. Default: false. */
  collide?: boolean;
}

/** A body takes away the mound of water where it was, and raises one where it is. */
const DISTURBANCES_PER_BODY = 2;

function checkSettings(options: WaterFloaterOptions): StructData {
  checkKeys('Water.addFloaters', options, ['size', 'center', 'density', 'drag', 'waves', 'collide']);
  const { size = [1, 1, 1], center = [0, 0, 0], density = 0.5, drag = 2, waves = 0.5, collide = false } = options;
  return new StructData(structs.FloaterSettings)
    .set('size', checkVector('Water.addFloaters size', size, 3, { above: 0 }))
    .set('center', checkVector('Water.addFloaters center', center, 3))
    .set('density', checkNumber('Water.addFloaters density', density, { min: 0.01, max: 1 }))
    .set('drag', checkNumber('Water.addFloaters drag', drag, { min: 0 }))
    .set('waves', checkNumber('Water.addFloaters waves', waves, { min: 0, max: 1 }))
    .set('collide', checkChoice('Water.addFloaters collide', collide, [true, false]));
}

export function coupleFloaters(
  simulation: Simulation,
  floaters: WaterInstances,
  options: WaterFloaterOptions,
): Promise<WaterCoupling> {
  checkInstances('Water.addFloaters', floaters);
  const settings = checkSettings(options);

  const label = `${simulation.grid.label} floaters`;
  return couple(simulation, floaters, label, async (allocator) => {
    const [drift, place] = await Promise.all(
      ['drift', 'place'].map((entryPoint) =>
        simulation.gpu.computePipeline({ label: 'water floaters', shader, entryPoint }),
      ),
    );
    const size = floaters.capacity * body.Body.size;
    const bodyBuffer = allocator.buffer({ label: `${label} bodies`, usage: BufferUsage.STORAGE, size });
    return (graph, { grid, heights, normals, seconds }) => {
      const { instances, slotCount } = askInstances(label, floaters, graph);
      if (slotCount === 0 || seconds === 0) return undefined;
      const bodies = graph.importBuffer(bodyBuffer.label, bodyBuffer);
      const list = createList(graph, label, floaters.capacity * DISTURBANCES_PER_BODY);
      const uniforms = graph.upload(settings.set('slot_count', slotCount).set('seconds', seconds).u32);
      const medium = simulation.medium.buffer;
      graph.addComputePass(label, { reads: [heights, normals], modifies: [list, instances, bodies] }, (pass) => {
        pass.setPipeline(drift);
        pass.bind(0, [grid, heights, list, uniforms, instances, bodies, normals, medium]);
        pass.dispatch(groupsFor(slotCount));
        pass.setPipeline(place);
        pass.bind(0, [null, null, null, uniforms, instances, bodies]);
        pass.dispatch(groupsFor(slotCount));
      });
      return list;
    };
  });
}
