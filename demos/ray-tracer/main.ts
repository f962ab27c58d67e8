import { OrbitControls, Stage } from 'kinegraph';
import { criticalAngle, raycastSphere } from 'kinegraph/geometry';
import { mat4 } from 'wgpu-matrix';
import { runDemo } from '../shared/demo.js';
import showShader from './show.wgsl?raw';
import traceShader from './trace.wgsl?raw';

const [PAINT, METAL, GLASS] = [0, 1, 2];

/** After this many rays a pixel, a still picture gets no smoother. */
const ENOUGH_SAMPLES = 32;

const balls = [
  { x: 0, z: 0.3, radius: 1, color: [0.95, 0.99, 0.98], material: GLASS },
  { x: -2.2, z: -0.6, radius: 1, color: [0.95, 0.62, 0.25], material: METAL },
  { x: 2.2, z: -0.6, radius: 1, color: [0.8, 0.83, 0.88], material: METAL },
  { x: 0.7, z: -2.8, radius: 0.8, color: [0.75, 0.04, 0.03], material: PAINT },
  { x: -1.6, z: 1.7, radius: 0.42, color: [0.25, 0.7, 0.95], material: GLASS },
  { x: 1.9, z: 1.6, radius: 0.45, color: [0.02, 0.35, 0.4], material: PAINT },
  { x: 0.95, z: 2.4, radius: 0.28, color: [0.98, 0.6, 0.15], material: GLASS },
  { x: -0.55, z: 2.5, radius: 0.24, color: [0.8, 0.06, 0.04], material: PAINT },
  { x: -3.3, z: 1.2, radius: 0.35, color: [0.85, 0.8, 0.7], material: PAINT },
  { x: 3.6, z: 0.9, radius: 0.32, color: [0.95, 0.3, 0.45], material: GLASS },
  { x: -1.6, z: -3.8, radius: 0.6, color: [0.9, 0.5, 0.03], material: PAINT },
  { x: 4.6, z: -3, radius: 0.7, color: [0.04, 0.12, 0.6], material: PAINT },
].map((ball) => ({ ...ball, center: [ball.x, ball.radius, ball.z] }));

runDemo(async (demo) => {
  // The stage lends its canvas, camera and loop. With no views it draws nothing itself.
  const stage = await Stage.create(demo.canvas);
  const { camera, gpu } = stage;
  stage.views = [];
  camera[innerWidth < innerHeight ? 'fovX' : 'fovY'] = 0.62;
  camera.lookAt([0.8, 2.3, 8], [0, 0.75, 0]);
  stage.controls = new OrbitControls(camera, demo.canvas, { minElevation: 0.02 });

  const format = navigator.gpu.getPreferredCanvasFormat();
  const tracer = await gpu.computePipeline({ label: 'trace', shader: traceShader });
  const shower = await gpu.renderPipeline({ label: 'show', shader: showShader, fragment: { targets: [{ format }] } });

  const settings = { glassIndex: 1.5, bounces: 6 };
  demo.mainControl(demo.gui.add(settings, 'glassIndex', 1, 2.4, 0.01).name('Index of glass'), 1.1);
  demo.gui.add(settings, 'bounces', 0, 10, 1).name('Bounces');
  demo.onTap(({ x, y, size }) => {
    const ray = camera.rayThrough(x, y, size);
    const hits = balls.flatMap((ball) => {
      const hit = raycastSphere(ray, ball);
      return hit ? [{ ball, hit }] : [];
    });
    const nearest = hits.sort((a, b) => a.hit.distance - b.hit.distance).at(0);
    if (nearest) nearest.ball.material = (nearest.ball.material + 1) % 3;
  });

  let samples = 0;
  let lastInputs = '';
  stage.onOverlay((canvas, graph) => {
    const { width, height } = canvas;
    const scene = balls.flatMap(({ center, radius, color, material }) => [...center, radius, ...color, material]);
    const view = [...mat4.inverse(camera.fitViewport(width, height).clipFromRelative), ...camera.position];
    const options = [width, height, settings.glassIndex, settings.bounces];
    const inputs = String([scene, view, options]);
    if (inputs !== lastInputs) [samples, lastInputs] = [0, inputs];

    const picture = graph.keepBuffer('traced picture', { size: 16 * width * height });
    if (samples < ENOUGH_SAMPLES) {
      const frame = graph.upload(Float32Array.of(...view, samples++, ...options));
      const spheres = graph.upload(Float32Array.from(scene));
      graph.addComputePass('trace', { modifies: [picture] }, (pass) => {
        pass.setPipeline(tracer);
        pass.bind(0, [frame, spheres, picture]);
        pass.dispatch(Math.ceil(width / 8), Math.ceil(height / 8));
      });
    }
    const row = graph.upload(Uint32Array.of(width));
    graph.addRenderPass('show', { reads: [picture], color: [{ texture: canvas }] }, (pass) => {
      pass.setPipeline(shower);
      pass.bind(0, [row, picture]);
      pass.draw(3);
    });

    const degrees = ((criticalAngle(settings.glassIndex, 1) ?? 0) * 180) / Math.PI;
    demo.status(`Rays a pixel: ${samples} · critical angle: ${degrees.toFixed(1)}°`);
  });
  return stage;
});
