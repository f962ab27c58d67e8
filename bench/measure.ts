import { isSoftwareDevice, type PassTiming } from 'kinegraph';
import { countGpuCalls } from './gpu-counter.js';
import { captureDevice, timePasses, withholdWork } from './probe/device.js';
import { comparePictures, snapshot, type Picture } from './probe/picture.js';
import type { Subject } from './scenes.js';

/** Milliseconds over the measured frames. */
export interface Spread {
  median: number;
  p95: number;
}

/** The figures for one subject. Counts are for one steady frame. */
export interface Measurement {
  frames: number;
  /** From the call that updates the scene until the frame is submitted. A software adapter is kept idle for it. */
  mainThread: Spread;
  /** The same span in the frames that `frame` is taken from, where a software adapter competes for the cores. */
  mainThreadWhileBusy: Spread;
  /** From the same moment until the GPU has finished. */
  frame: Spread;
  /** Milliseconds from requesting the device and the file until the GPU has finished the first frame. */
  firstFrame: number;
  calls: number;
  uploadedBytes: number;
  /** Growth of the JavaScript heap. Null where the browser does not tell it exactly. */
  garbageBytes: number | null;
  /** Buffers and textures, without the canvas. */
  gpuBytes: number;
  passes: PassTiming[];
  picture?: Picture;
}

const WARM_UP = { frames: 2000, milliseconds: 3000 };
const MEASURED = { least: 9, most: 200, milliseconds: 2500 };

const nextAnimationFrame = (): Promise<number> => new Promise(requestAnimationFrame);
const heapBytes = (): number => (performance as { memory?: { usedJSHeapSize: number } }).memory?.usedJSHeapSize ?? NaN;

function spreadOf(samples: readonly number[]): Spread {
  const sorted = samples.toSorted((a, b) => a - b);
  return { median: sorted[sorted.length >> 1], p95: sorted[Math.ceil(0.95 * sorted.length) - 1] };
}

/** Gives the JavaScript compiler the frames that an app would run in its first seconds. */
async function warmUp(subject: Subject, device: GPUDevice): Promise<void> {
  const end = performance.now() + WARM_UP.milliseconds;
  for (let frame = 1; frame <= WARM_UP.frames && performance.now() < end; frame++) {
    subject.frame();
    if (frame % 20 === 0) await device.queue.onSubmittedWorkDone();
  }
}

/** Some engines update skeletons only once an animation frame. */
async function settle(device: GPUDevice): Promise<void> {
  await device.queue.onSubmittedWorkDone();
  await nextAnimationFrame();
}

/** Runs frames one at a time, each on a refresh of the display. The first is not counted. */
async function sample(
  subject: Subject,
  device: GPUDevice,
): Promise<Record<'mainThread' | 'frame' | 'garbage', number[]>> {
  await settle(device);
  const [mainThread, frame, garbage]: number[][] = [[], [], []];
  const end = performance.now() + MEASURED.milliseconds;
  while (frame.length <= MEASURED.least || (frame.length <= MEASURED.most && performance.now() < end)) {
    const heap = heapBytes();
    const start = performance.now();
    subject.frame();
    mainThread.push(performance.now() - start);
    garbage.push(heapBytes() - heap);
    await device.queue.onSubmittedWorkDone();
    frame.push(performance.now() - start);
    await nextAnimationFrame();
  }
  return { mainThread: mainThread.slice(1), frame: frame.slice(1), garbage: garbage.slice(1) };
}

/** Builds a subject in this realm, which must be fresh, and measures it. `canvas` is given if it draws there. */
export async function measure(build: () => Promise<Subject>, canvas?: HTMLCanvasElement): Promise<Measurement> {
  const captured = captureDevice();
  const counter = countGpuCalls();
  const started = performance.now();
  const subject = await build();
  const device = await captured;
  let failure: string | undefined;
  device.addEventListener('uncapturederror', ({ error }) => (failure ??= error.message));

  subject.frame();
  await device.queue.onSubmittedWorkDone();
  const firstFrame = performance.now() - started;
  for (let i = 0; i < 3; i++) {
    await settle(device);
    counter.take();
    subject.frame();
  }
  counter.stop();
  const { calls, uploadedBytes } = counter.take();
  const before = canvas && snapshot(canvas);

  // A software adapter would take minutes over the warm-up. It also takes the main thread's core as soon as it has work,
  // which a GPU does not. So it is given none until the main thread has been timed, for every engine alike.
  const resume = isSoftwareDevice(device) ? withholdWork() : undefined;
  await warmUp(subject, device);
  const alone = await sample(subject, device);
  resume?.();
  const busy = resume ? await sample(subject, device) : alone;

  subject.splitPasses?.();
  const timing = timePasses(device, () => subject.frame());
  const picture = before && comparePictures(before, snapshot(canvas));
  const passes = await timing;
  if (failure) throw new Error(failure);
  // A frame in which the collector ran shows a loss, and says nothing.
  const growths = alone.garbage.filter((bytes) => bytes > 0);
  return {
    frames: busy.frame.length,
    mainThread: spreadOf(alone.mainThread),
    mainThreadWhileBusy: spreadOf(busy.mainThread),
    frame: spreadOf(busy.frame),
    firstFrame,
    calls,
    uploadedBytes,
    garbageBytes: growths.length > alone.garbage.length / 3 ? spreadOf(growths).median : null,
    gpuBytes: counter.live().bytes,
    passes,
    picture,
  };
}
