// The flocking pass: it writes the instances' transforms and what they play, and nothing is read back.
import { instancesWgsl, playbackWgsl, type FrameGraph, type Gpu, type Instances } from 'kinegraph';
import code from './flock.wgsl?raw';

/** The sizes of `grid` and of a `Boid` in flock.wgsl. */
const GRID_BYTES = 128 * 128 * 128;
const BOID_BYTES = 16;

/** Returns a function that adds one step. `uniforms` are the members of `Flock`. */
export async function createFlock(
  gpu: Gpu,
  crowd: Instances,
): Promise<(graph: FrameGraph, uniforms: number[]) => void> {
  const shader = [instancesWgsl, playbackWgsl, code];
  const pipelines = await gpu.own('flock', () =>
    Promise.all(
      ['gather', 'steer'].map((entryPoint) => gpu.computePipeline({ label: entryPoint, shader, entryPoint })),
    ),
  );

  return (graph, uniforms) => {
    const { instances, animation, slotCount } = crowd.addPasses(graph);
    const { playback } = animation!;
    const flock = graph.upload(new Float32Array(uniforms));
    const grid = graph.createBuffer('flock grid', { size: GRID_BYTES, zeroed: true });
    const boids = graph.keepBuffer('boids', { size: crowd.capacity * BOID_BYTES });
    const [gather, steer] = pipelines.current;
    graph.addComputePass('flock', { modifies: [grid, boids, instances, playback] }, (pass) => {
      pass.setPipeline(gather);
      pass.bind(0, [flock, grid, boids, instances]);
      pass.dispatch(Math.ceil(slotCount / 64));
      pass.setPipeline(steer);
      pass.bind(0, [flock, grid, boids, instances, playback]);
      pass.dispatch(Math.ceil(slotCount / 64));
    });
  };
}
