// The shell of every demo. A demo is a folder with a main.ts that calls `runDemo`, and an index.html whose head has a
// title and two meta elements: "description", and "order", which is its place in the gallery.
import { Stage, type FrameGraph } from 'kinegraph';
import type { Controller, GUI } from 'lil-gui';
import { listenForFiles, listenForTaps, type CanvasPoint } from './input.js';
import { buildLayout, type Layout } from './layout.js';
import { Notices, type Progress } from './notices.js';
import { chooseQuality, limitPixels, qualityLink, type Quality } from './quality.js';
import { inspectorButton, showStats } from './readouts.js';
import { createRemote, isManual, seedRandom } from './remote.js';

/** What the shell gives a demo. */
export interface Demo {
  /** It fills the window. */
  readonly canvas: HTMLCanvasElement;
  readonly gui: GUI;
  /** `full` on a real GPU, and `reduced` on a software adapter. */
  scaled<T>(full: T, reduced: T): T;
  /** Shows `label` and a progress bar while `task` runs. Scripts wait for it too. */
  load<T>(label: string, task: (onProgress: Progress) => Promise<T>): Promise<T>;
  /** Shows a line of text under the description, in place of the last. */
  status(text: string): void;
  /** Calls `listener` for a click or a touch on the canvas that is not a drag. */
  onTap(listener: (at: CanvasPoint) => unknown): void;
  /** Calls `listener` with dropped or chosen files, in a form that `loadGltf` takes. Hand them on before any await. */
  onFiles(listener: (files: DataTransfer | File[], onProgress: Progress) => Promise<unknown>): void;
  /**
   * Names the control that matters most, which tests use: a controller, with a value to try if it takes a number or
   * has options; or a tap or a drag in the middle of the canvas.
   */
  mainControl(control: Controller | 'tap' | 'drag', value?: number | string): void;
}

/** A stage, which the shell starts; or the graph of an app that runs its own loop; or nothing, for a page of results. */
export type DemoResult = Stage | { graph: FrameGraph } | void;

function createDemo(layout: Layout, notices: Notices, quality: Quality): Demo {
  const { canvas, gui } = layout;
  return {
    canvas,
    gui,
    scaled: (full, reduced) => (quality === 'high' ? full : reduced),
    load: (label, task) => notices.track(label, task),
    status(text) {
      if (layout.status.textContent !== text) layout.status.textContent = text;
    },
    onTap: (listener) => listenForTaps(canvas, listener),
    onFiles: (listener) =>
      listenForFiles(layout, (files) => notices.track('Opening', (onProgress) => listener(files, onProgress))),
    mainControl(control, value = '') {
      if (typeof control === 'string') canvas.dataset.mainControl = control;
      else control.domElement.dataset.mainControl = String(value);
    },
  };
}

async function run(layout: Layout, notices: Notices, build: (demo: Demo) => Promise<DemoResult>): Promise<boolean> {
  const adapter = await navigator.gpu?.requestAdapter();
  if (!adapter) {
    notices.showMissingWebGpu();
    return false;
  }
  const quality = chooseQuality(adapter);
  layout.stats.after(qualityLink(quality));
  if (isManual) seedRandom();
  const result = await notices.track('Preparing the scene', () => build(createDemo(layout, notices, quality)));
  layout.gui.domElement.parentElement!.hidden = layout.gui.children.length === 0;

  const stage = result instanceof Stage ? result : undefined;
  if (result) {
    result.graph.gpu.device.addEventListener('uncapturederror', ({ error }) => reportError(new Error(error.message)));
    layout.stats.after(inspectorButton(layout, result.graph));
    showStats(layout, result.graph, stage?.stats);
  }
  layout.stats.hidden = !result;
  if (stage) limitPixels(stage, quality);
  if (isManual) window.remote = createRemote(result?.graph, stage, () => notices.idle());
  else stage?.start();
  return true;
}

/** Builds the page, calls `build`, and starts what it returns. Any error, then or later, is shown on the page. */
export function runDemo(build: (demo: Demo) => Promise<DemoResult>): void {
  const layout = buildLayout();
  const notices = new Notices(layout.root);
  addEventListener('error', ({ error, message }) => notices.showError(error ?? message));
  addEventListener('unhandledrejection', ({ reason }) => notices.showError(reason));
  run(layout, notices, build).then(
    (started) => (layout.root.dataset.state = started ? 'running' : 'unsupported'),
    (error: unknown) => {
      reportError(error);
      layout.root.dataset.state = 'failed';
    },
  );
}
