import shader, { structs } from '../../../wgsl/water/couplings/impacts.wgsl';
import { structs as inputs } from '../../../wgsl/water/couplings/inputs.wgsl';
import { checkKeys, checkNumber, invalidOption } from '../../check.js';
import { StructData } from '../../gpu/struct-data.js';
import type { FrameGraph } from '../../graph/frame-graph.js';
import type { BufferHandle } from '../../graph/handles.js';
import type { Simulation } from '../simulation/simulation.js';
import { couple, createList, groupsFor, type WaterCoupling } from './coupling.js';

/** What water needs of a `Particles`. */
export interface WaterParticles {
  /** Once this is true, the coupling ends. */
  readonly destroyed?: boolean;
  /** Gives this frame's `ParticleEvents`. */
  addPasses(graph: FrameGraph): { readonly events: BufferHandle };
}

/** The dent that a particle makes. */
export interface WaterImpactOptions {
  /** Metres to the outside of its rim. Default: 4 cells. */
  radius?: number;
  /** Its depth in metres for each metre a second at which the particle falls. Default: the radius over 40. */
  strength?: number;
}

export function coupleImpacts(
  simulation: Simulation,
  particles: WaterParticles,
  options: WaterImpactOptions,
): Promise<WaterCoupling> {
  if (typeof particles?.addPasses !== 'function') {
    throw invalidOption('The first argument of Water.addImpacts', particles, 'a Particles');
  }
  checkKeys('Water.addImpacts', options, ['radius', 'strength']);
  const { radius = 4 * simulation.grid.spacing, strength = radius / 40 } = options;
  const settings = new StructData(structs.ImpactSettings)
    .set('radius', checkNumber('Water.addImpacts radius', radius, { above: 0 }))
    .set('strength', checkNumber('Water.addImpacts strength', strength));

  const label = `${simulation.grid.label} impacts`;
  return couple(simulation, particles, label, async () => {
    const pipeline = await simulation.gpu.computePipeline({ label: 'water impacts', shader });
    return (graph, { grid, heights }) => {
      const events = particles.addPasses(graph)?.events;
      if (events?.kind !== 'buffer') throw invalidOption(`The source of ${label}`, particles, 'a Particles');
      const capacity = Math.floor(events.size / inputs.Impact.size);
      if (capacity === 0) return undefined;
      const list = createList(graph, label, capacity);
      const uniforms = graph.upload(settings.u32);
      graph.addComputePass(label, { reads: [heights, events], modifies: [list] }, (pass) => {
        pass.setPipeline(pipeline);
        pass.bind(0, [grid, heights, list, uniforms, events]);
        pass.dispatch(groupsFor(capacity));
      });
      return list;
    };
  });
}
