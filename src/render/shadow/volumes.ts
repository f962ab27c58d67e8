import type { FrameGraph } from '../../graph/frame-graph.js';
import type { VolumeCaster } from '../drawable.js';
import type { View } from '../frame/view.js';
import type { Setup } from '../setup.js';

export class ShadowVolumes {
  static async create(_setup: Setup): Promise<ShadowVolumes> {
    return new ShadowVolumes();
  }
  addPasses(_g: FrameGraph, _v: View, _c: readonly VolumeCaster[], _d: ArrayLike<number>, _l: number): void {}
  destroy(): void {}
}
