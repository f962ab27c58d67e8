import { Instances, type AttachOptions, type Model, type Stage } from 'kinegraph';
import { turned } from '../shared/kit.js';
import { COATS } from '../shared/pip.js';
import { BYSTANDERS, groundHeight } from './plan.js';

/** Foxes that watch from the slip, and one that rides on whatever the water does to the dinghy. */
export async function addBystanders(stage: Stage, pip: Model, dinghy: AttachOptions): Promise<void> {
  const foxes = await Instances.create(stage.gpu, pip, { capacity: BYSTANDERS.length + 1, lod: true });
  for (const [i, [x, z, yaw]] of BYSTANDERS.entries()) {
    const position = [x, groundHeight(x, z), z];
    foxes.spawn({
      position,
      rotation: turned(yaw),
      scale: [0.75, 0.75, 0.75],
      clip: i ? 'Idle' : 'Wave',
      tint: COATS[i],
    });
  }
  const sailor = foxes.spawn({
    position: [0, 0.1, 0],
    rotation: turned(0.65),
    clip: 'Wave',
    time: 0.7,
    tint: COATS[1],
  });
  foxes.attach(sailor, dinghy);
  await stage.add(foxes);
}
