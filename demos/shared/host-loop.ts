import type { FrameGraph } from 'kinegraph';
import type { Demo } from './demo.js';

/** An app that owns its device. `frame` draws after `seconds` more, from `angle` radians around the scene. */
interface HostApp {
  readonly graph: FrameGraph;
  frame(seconds: number, angle: number): void;
}

const LONGEST_FRAME_SECONDS = 0.1;

/** The page's side of an embedding demo: the canvas's size, a slider and a drag for the angle, and the loop. */
export async function runHostLoop(
  demo: Demo,
  createApp: (canvas: HTMLCanvasElement) => Promise<HostApp>,
): Promise<HostApp> {
  const { canvas } = demo;
  const app = await createApp(canvas);
  const view = { angle: 0.4 };
  const slider = demo.gui.add(view, 'angle', -Math.PI, Math.PI, 0.01).name('Turn');
  demo.mainControl(slider, 1);
  canvas.style.touchAction = 'none';
  canvas.addEventListener('pointermove', ({ buttons, movementX }) => {
    const angle = view.angle - movementX / 200;
    if (buttons) slider.setValue(Math.atan2(Math.sin(angle), Math.cos(angle)));
  });

  let last = performance.now();
  async function tick(): Promise<void> {
    const now = performance.now();
    const ratio = demo.scaled(Math.min(devicePixelRatio, 2), Math.min(1, 640 / Math.max(innerWidth, innerHeight)));
    const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((side) =>
      Math.max(1, Math.round(side * ratio)),
    );
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    app.frame(Math.min((now - last) / 1000, LONGEST_FRAME_SECONDS), view.angle);
    last = now;
    // A software adapter would otherwise fall further behind with each frame.
    if (demo.scaled(false, true)) await app.graph.gpu.device.queue.onSubmittedWorkDone();
    requestAnimationFrame(tick);
  }
  await tick();
  return app;
}
