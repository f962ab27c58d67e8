// With ?manual in its address a demo starts no loop, and screenshots and tests step it through `window.remote`.
import type { FrameGraph, Stage } from 'kinegraph';

const STEP_SECONDS = 1 / 30;
/** Steps between waits for the device, which bounds what is queued. */
const BATCH = 15;

/** What a script drives a demo by. */
export interface Remote {
  /** Simulates `seconds` in equal steps, draws the last one, and waits for the picture. */
  advance(seconds: number): Promise<void>;
}

declare global {
  var remote: Remote | undefined;
}

/** Whether a script drives this page. */
export const isManual: boolean = new URLSearchParams(location.search).has('manual');

/** Makes `Math.random` give the same numbers on every visit, by the Park-Miller generator. */
export function seedRandom(): void {
  let state = 20_240_229;
  Math.random = () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
}

/** Drives `stage`. An app with a loop of its own is only waited for. */
export function createRemote(
  graph: FrameGraph | undefined,
  stage: Stage | undefined,
  idle: () => Promise<void>,
): Remote {
  const settle = async (): Promise<void> => {
    await idle();
    await graph?.gpu.device.queue.onSubmittedWorkDone();
  };
  return {
    async advance(seconds) {
      const steps = stage ? Math.max(1, Math.round(seconds / STEP_SECONDS)) : 2;
      for (let step = 0; step < steps; step++) {
        if (step % BATCH === 0) await settle();
        if (stage) stage.step((seconds * stage.timeScale) / steps, { draw: step === steps - 1 });
        else await new Promise(requestAnimationFrame);
      }
      await settle();
    },
  };
}
