// The script of the frame that one case runs in. A fresh realm gives each case its own device, heap and compiled code.
import type { Case } from './cases.js';
import { measure, type Measurement } from './measure.js';
import { HEIGHT, WIDTH, type Subject } from './scenes.js';

/** What the frame posts to its parent. */
export type Outcome = { measurement: Measurement; error?: undefined } | { measurement?: undefined; error: string };

interface SubjectModule {
  build(canvas: HTMLCanvasElement, scene: object, prepared?: unknown): Promise<Subject>;
  /** Makes input that is not part of what is measured. */
  prepare?(scene: object): Promise<unknown>;
}

const modules = import.meta.glob<SubjectModule>('./{kinegraph,three,babylon,playcanvas,raw}/*.ts');

async function run({ module, scene, draws }: Case): Promise<Measurement> {
  const canvas = Object.assign(document.createElement('canvas'), { width: WIDTH, height: HEIGHT });
  canvas.style.cssText = `display: block; width: ${WIDTH}px; height: ${HEIGHT}px`;
  document.body.append(canvas);
  const subject = await modules[`./${module}.ts`]();
  const prepared = await subject.prepare?.(scene);
  return measure(() => subject.build(canvas, scene, prepared), draws ? canvas : undefined);
}

/** Measures the case that the embedding page put on this frame, and posts the outcome to that page. */
export async function runEmbeddedCase(): Promise<void> {
  const benchCase = JSON.parse((frameElement as HTMLElement).dataset.case!) as Case;
  const outcome: Outcome = await run(benchCase).then(
    (measurement) => ({ measurement }),
    (error: Error) => ({ error: error.message ?? String(error) }),
  );
  parent.postMessage(outcome, location.origin);
}
