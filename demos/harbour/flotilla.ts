// Boats, crates and lanterns. The water floats them, and a pass of our own keeps them at their moorings.
import {
  Instances,
  instancesWgsl,
  type AttachOptions,
  type Model,
  type Stage,
  type Water,
  type WaterFloaterOptions,
} from 'kinegraph';
import { between, times, turned } from '../shared/kit.js';
import { createCrate, createDinghy, createLantern, createSmack } from './craft.js';
import code from './mooring.wgsl?raw';
import { BERTHS, groundHeight, QUAY } from './plan.js';

const MOST_CRATES = 12;

export interface Flotilla {
  /** Attach a passenger here. */
  readonly dinghy: AttachOptions;
  /** Drops a crate at a point, or only splashes if there is no room for one. */
  tossCrate(x: number, z: number): void;
}

/** A box that floats three tenths under, with the model's origin on its waterline. */
function afloat(size: number[], waves: number): WaterFloaterOptions {
  return { size, center: [0, 0.2 * size[1], 0], density: 0.3, waves };
}

export async function launchFlotilla(stage: Stage, water: Water): Promise<Flotilla> {
  const { gpu } = stage;
  const pipeline = await gpu.own('mooring', () =>
    gpu.computePipeline({ label: 'mooring', shader: [instancesWgsl, code] }),
  );

  async function moor(
    model: Model,
    berths: number[][],
    body: WaterFloaterOptions,
    capacity = berths.length,
  ): Promise<[Instances, number[]]> {
    const set = await Instances.create(gpu, model, { capacity, castShadows: false });
    const ids = berths.map(([x, z, yaw]) => set.spawn({ position: [x, 0, z], rotation: turned(yaw) }));
    await Promise.all([water.addFloaters(set, body), stage.add(set)]);
    stage.onFrame((seconds, graph) => {
      const { instances } = set.addPasses(graph);
      const moorings = graph.upload(Float32Array.of(seconds, stage.time, berths.length, ...berths.flat()));
      graph.addComputePass(`moor ${model.name}`, { modifies: [instances] }, (pass) => {
        pass.setPipeline(pipeline.current);
        pass.bind(0, [moorings, instances]);
        pass.dispatch(Math.ceil(berths.length / 64));
      });
    });
    return [set, ids];
  }

  const berths = [...BERTHS.crates];
  const [[crates, crateIds], [dinghies, [dinghy]]] = await Promise.all([
    moor(createCrate(), berths, { ...afloat([0.54, 0.36, 0.54], 0.5), collide: true }, MOST_CRATES),
    moor(createDinghy(), BERTHS.dinghies, afloat([0.9, 0.3, 1.8], 0.2)),
    moor(createSmack(), BERTHS.smacks, afloat([1.4, 0.6, 3.2], 0.2)),
    moor(createLantern(), BERTHS.lanterns, afloat([0.3, 0.08, 0.3], 0)),
  ]);

  let tossed = berths.length;
  function tossCrate(x: number, z: number): void {
    const isDeep = times(7, (i) => groundHeight(x + 0.6 * Math.sin(i), z + 0.6 * Math.cos(i))).every((y) => y < -0.24);
    const hitsBoat = [...BERTHS.smacks, ...BERTHS.dinghies].some((boat) => Math.hypot(x - boat[0], z - boat[1]) < 2);
    if (!isDeep || hitsBoat || Math.hypot(x, z) > QUAY.radius - 1)
      return water.disturb({ x, z, radius: 0.4, depth: 0.08 });
    const slot = tossed++ % MOST_CRATES;
    const yaw = between(0, 3);
    berths[slot] = [x, z, yaw];
    crates.set((crateIds[slot] ??= crates.spawn()), { position: [x, 1.3, z], rotation: turned(yaw, 0.3) });
  }
  return { dinghy: { to: dinghies, id: dinghy, joint: 0 }, tossCrate };
}
