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

const post = (outcome: Outcome): void => parent.postMessage(outcome, location.origin);

// The case comes from the page that embeds this one, and never from an address that a stranger could write.
const benchCase = JSON.parse((frameElement as HTMLElement).dataset.case!) as Case;
run(benchCase).then(
  (measurement) => post({ measurement }),
  (error: Error) => post({ error: error.message ?? String(error) }),
);
