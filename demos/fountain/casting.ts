// Fits any model for a part in the crowd.
import type { Model } from 'kinegraph';

/** How a model plays its part. Clips are indices, or undefined where the model has none to suit. */
export interface Casting {
  /** Makes it a metre tall, or less if it would then be too wide to pass the others. */
  readonly scale: number;
  /** The point under its middle, in the model's space. */
  readonly foot: number[];
  readonly walk: number | undefined;
  readonly stand: number | undefined;
  readonly greet: number | undefined;
}

const WIDEST = 1.1;

export function cast({ bounds: { min, max }, clips, skins }: Model): Casting {
  const [width, height, depth] = max.map((end, axis) => end - min[axis]);
  // Of "Walk_Backwards" and "Walk", the shorter name is the plainer clip.
  const byLength = [...clips.keys()].toSorted((a, b) => clips[a].name.length - clips[b].name.length);
  const named = (pattern: RegExp): number | undefined => byLength.find((clip) => pattern.test(clips[clip].name));
  const idle = named(/idle|stand|survey/i);
  // A character's only clip is most often its walk.
  const lone = skins.length > 0 && clips.length === 1 && idle === undefined ? 0 : undefined;
  const walk = named(/walk/i) ?? named(/run|jog|trot/i) ?? lone;
  const stand = idle ?? (walk === undefined && clips.length > 0 ? 0 : undefined);
  return {
    scale: 1 / (Math.max(height, width / WIDEST, depth / WIDEST) || 1),
    foot: [(min[0] + max[0]) / 2, min[1], (min[2] + max[2]) / 2],
    walk,
    stand,
    greet: named(/wave|cheer/i) ?? stand,
  };
}
