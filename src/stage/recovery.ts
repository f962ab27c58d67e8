import { KinegraphError } from '../errors.js';
import type { Gpu } from '../gpu/gpu.js';

/** Milliseconds to wait before each attempt. A driver that has just been reset gives no adapter for a moment. */
const DELAYS = [0, 250, 1000, 4000];

/** Requests a new device whenever `gpu` loses its own. `giveUp` gets the last error if every attempt fails. */
export function recoverFromLoss(gpu: Gpu, giveUp: (error: unknown) => void): void {
  let recovering = false;
  const recover = async (): Promise<void> => {
    recovering = true;
    let failure: unknown;
    for (const delay of DELAYS) {
      if (delay > 0) await new Promise((resolve) => setTimeout(resolve, delay));
      if (gpu.state === 'lost') await gpu.replaceDevice().catch((error: unknown) => (failure = error));
      if (gpu.state !== 'lost') break;
    }
    recovering = false;
    if (gpu.state === 'lost')
      giveUp(failure ?? new KinegraphError('device-lost', 'The device keeps being lost. Reload the page.'));
  };
  gpu.onLost(() => recovering || void recover());
  if (gpu.state === 'lost') void recover();
}
