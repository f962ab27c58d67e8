import { isSoftwareDevice, type Stage } from 'kinegraph';
import { element } from './dom.js';

/** The most pixels to draw. Phones have more than their GPUs can shade, or anyone can see. */
const PIXEL_BUDGET = { high: 2560 * 1440, low: 800 * 450 };
const MOST_PIXEL_RATIO = 2;

/** `'low'` is for an adapter that runs on the CPU. */
export type Quality = keyof typeof PIXEL_BUDGET;

/** What the address asks for, and otherwise what suits the adapter. */
export function chooseQuality({ info }: GPUAdapter): Quality {
  const asked = new URLSearchParams(location.search).get('quality');
  if (asked === 'high' || asked === 'low') return asked;
  return isSoftwareDevice({ adapterInfo: info } as GPUDevice) ? 'low' : 'high';
}

/** A link that reloads the demo at the other quality. */
export function qualityLink(quality: Quality): HTMLAnchorElement {
  const other = quality === 'high' ? 'low' : 'high';
  const title = `Reload at ${other} quality. Low is the default where WebGPU runs on the CPU.`;
  return element('a', { className: 'pill', href: `?quality=${other}`, title }, `Quality: ${quality}`);
}

/** Keeps a stage within the quality's number of pixels as the window changes. */
export function limitPixels(stage: Stage, quality: Quality): void {
  const limit = (): void => {
    const ratio = Math.min(MOST_PIXEL_RATIO, Math.sqrt(PIXEL_BUDGET[quality] / (innerWidth * innerHeight)));
    stage.pixelRatio = ratio < devicePixelRatio ? ratio : null;
  };
  addEventListener('resize', limit);
  limit();
}
