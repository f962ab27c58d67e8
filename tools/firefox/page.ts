// Runs in the browser: the three systems and one offscreen frame, each against a known answer.
import { Camera, createModel, FrameGraph, Gpu, Instances, Particles, readTexture, Renderer, Water } from 'kinegraph';
import { loadGltf } from 'kinegraph/gltf';

/** One check: the largest difference from the known answer, and how large it may be. */
export interface Finding {
  name: string;
  error: number;
  tolerance: number;
}

/** What the page posts back. */
export interface Findings {
  browser: string;
  findings: Finding[];
  failures: string[];
}

const worst = (actual: ArrayLike<number>, expected: ArrayLike<number>): number =>
  actual.length === expected.length
    ? Math.max(...Array.from(actual, (value, i) => Math.abs(value - expected[i])))
    : Infinity;

function runFrame(graph: FrameGraph, declare: () => unknown): void {
  declare();
  const encoder = graph.gpu.device.createCommandEncoder();
  graph.execute(encoder);
  graph.gpu.device.queue.submit([encoder.finish()]);
}

/** A triangle on one joint that turns a right angle about Z in a second, read a third of the way through. */
async function checkSkinning(gpu: Gpu): Promise<Finding> {
  const half = Math.SQRT1_2;
  const model = createModel({
    nodes: [{ name: 'joint' }, { mesh: 0, skin: 0 }],
    meshes: [
      {
        positions: [1, 0, 0, 0, 1, 0, 0, 0, 1],
        joints: Array(12).fill(0),
        weights: [1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0],
      },
    ],
    skins: [{ joints: [0] }],
    clips: [
      {
        name: 'turn',
        channels: [{ node: 0, property: 'rotation', times: [0, 1], values: [0, 0, 0, 1, 0, 0, half, half] }],
      },
    ],
  });
  const set = await Instances.create(gpu, model);
  const [{ positions }] = await set.readVertices(set.spawn({ clip: 'turn', time: 1 / 3 }));
  const [cos, sin] = [Math.cos(Math.PI / 6), Math.sin(Math.PI / 6)];
  return { name: 'skinned vertices', error: worst(positions, [cos, sin, 0, -sin, cos, 0, 0, 0, 1]), tolerance: 1e-5 };
}

/** One particle thrown sideways, against the closed form for gravity and linear drag. */
async function checkParticles(graph: FrameGraph): Promise<Finding> {
  const options = { rate: 0, lifetime: 9, velocity: [2, 0, 0], gravity: [0, -9.8, 0], drag: 1 };
  const particles = await Particles.create(graph.gpu, options);
  particles.burst(1);
  for (let frame = 0; frame < 10; frame++) {
    particles.advance(0.1);
    runFrame(graph, () => particles.addPasses(graph));
  }
  const decay = 1 - Math.exp(-1);
  const { positions } = await particles.readParticles();
  return { name: 'a particle under drag', error: worst(positions, [2 * decay, 9.8 * (decay - 1), 0]), tolerance: 1e-4 };
}

/** The lowest standing wave between fixed edges, which the scheme turns by a known angle each step. */
async function checkWater(graph: FrameGraph): Promise<Finding> {
  const [side, steps, timeStep] = [33, 32, 1 / 64];
  const water = await Water.create(graph.gpu, {
    columns: side,
    rows: side,
    spacing: 0.1,
    waveSpeed: 2,
    damping: 0,
    boundary: 'fixed',
    timeStep,
  });
  const arch = (index: number): number => Math.sin((Math.PI * index) / (side - 1));
  const mode = Array.from({ length: side * side }, (_, i) => arch(i % side) * arch(Math.floor(i / side)));
  water.setHeights(mode);
  for (let step = 0; step < steps; step++) {
    water.advance(timeStep);
    runFrame(graph, () => water.addPasses(graph));
  }
  const angle = 2 * Math.asin(Math.SQRT2 * ((2 * timeStep) / 0.1) * Math.sin(Math.PI / (2 * (side - 1))));
  const amplitude = Math.cos((steps + 0.5) * angle) / Math.cos(angle / 2);
  return {
    name: 'a standing wave',
    error: worst(
      await water.readHeights(),
      mode.map((z) => z * amplitude),
    ),
    tolerance: 1e-4,
  };
}

/** A red character, blue water below it and a green particle above it, with shadows and MSAA, on black. */
async function checkPicture(graph: FrameGraph): Promise<Finding> {
  const { gpu } = graph;
  const [size, format] = [96, 'rgba8unorm'] as const;
  const renderer = await Renderer.create(gpu, { format, samples: 4, shadows: { size: 256 } });
  renderer.background = [0, 0, 0];
  const pip = await Instances.create(gpu, await loadGltf(new URL('../../demos/assets/pip.glb', import.meta.url)), {
    lod: true,
  });
  pip.spawn({ clip: 'Walk', tint: [1, 0, 0, 1] });
  const water = await Water.create(gpu, { columns: 16, rows: 16, spacing: 0.2, look: { color: [0, 0, 1] } });
  const spark = await Particles.create(gpu, { rate: 0, position: [0, 1.4, 0], size: 0.4, color: [0, 1, 0, 1] });
  spark.burst(1);
  for (const system of [pip, water, spark]) {
    await renderer.add(system);
    system.advance(0.01);
  }
  const camera = new Camera().lookAt([0, 1.5, 3], [0, 0.6, 0]);
  const texture = gpu.device.createTexture({
    format,
    size: [size, size],
    usage: GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC,
  });
  runFrame(graph, () => renderer.addPasses(graph, { camera, target: graph.importTexture('picture', texture) }));

  const pixels = new Uint8Array(await readTexture(gpu, texture));
  const strongestChannel = (point: number[]): number => {
    const [x, y] = camera.project(point, { width: size, height: size });
    const at = 4 * (Math.floor(y) * size + Math.floor(x));
    const color = [...pixels.subarray(at, at + 3)];
    return Math.max(...color) < 30 ? -1 : color.indexOf(Math.max(...color));
  };
  const found = [
    [0, 0.35, 0],
    [0, 1.4, 0],
    [0.8, 0, 0.6],
    [1, 1.4, 0],
  ].map(strongestChannel);
  return { name: 'a picture of all three', error: worst(found, [0, 1, 2, -1]), tolerance: 0 };
}

const report: Findings = { browser: navigator.userAgent, findings: [], failures: [] };
try {
  const gpu = await Gpu.request();
  gpu.device.addEventListener('uncapturederror', ({ error }) => report.failures.push(error.message));
  const graph = new FrameGraph(gpu);
  report.findings.push(await checkSkinning(gpu));
  for (const check of [checkParticles, checkWater, checkPicture]) report.findings.push(await check(graph));
} catch (error) {
  report.failures.push(String(error));
}
await fetch('/findings', { method: 'POST', body: JSON.stringify(report) });
