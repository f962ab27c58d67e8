import { constants } from '../../wgsl/animation/pose_layout.wgsl';
import type { Model } from '../model/model.js';

/** Where a placement's results lie in a pose. */
export interface PlacementLayout {
  /** The offset of its node's matrix. */
  readonly matrix: number;
  /** The offset of its skin's first palette entry, or 0 with no skin. */
  readonly palette: number;
  /** Its morph weights take up these groups of four, counted over the whole model. */
  readonly firstGroup: number;
  readonly endGroup: number;
  /** The word that holds its signed scale. */
  readonly scale: number;
}

/** The layout of a model's poses, as pose_layout.wgsl draws it. Offsets and sizes count vec4s. */
export class Rig {
  readonly model: Model;
  readonly dualQuaternions: boolean;
  /** The size of a palette entry. */
  readonly entrySize: number;
  /** The offset of the palette of each skin that is drawn, by skin. */
  readonly palettes = new Map<number, number>();
  /** One for each of the model's. */
  readonly placements: readonly PlacementLayout[];
  /** The node whose mesh each group of four morph weights belongs to. */
  readonly groupNodes: number[] = [];
  /** How many vec4s can be animated: three for each node, and then the groups. */
  readonly lanes: number;
  /** The offset of the morph weights. */
  readonly morphWeights: number;
  /** The offset of the placements' scales. */
  readonly scales: number;
  /** The size of a pose. */
  readonly stride: number;

  constructor(model: Model, dualQuaternions: boolean) {
    this.model = model;
    this.dualQuaternions = dualQuaternions && model.placements.some(({ skin }) => skin >= 0);
    this.entrySize = this.dualQuaternions ? constants.DUAL_QUATERNION_ENTRY_SIZE : constants.MATRIX_SIZE;

    let end = this.nodeMatrix(model.nodes.count);
    const layouts = model.placements.map(({ node, skin, morphWeights }) => {
      if (skin >= 0 && !this.palettes.has(skin)) {
        this.palettes.set(skin, end);
        end += model.skins[skin].joints.length * this.entrySize;
      }
      const firstGroup = this.groupNodes.length;
      for (let weight = 0; weight < morphWeights.length; weight += 4) this.groupNodes.push(node);
      const palette = this.palettes.get(skin) ?? 0;
      return { matrix: this.nodeMatrix(node), palette, firstGroup, endGroup: this.groupNodes.length };
    });
    this.lanes = model.nodes.count * 3 + this.groupNodes.length;
    this.morphWeights = end;
    this.scales = end + this.groupNodes.length;
    this.stride = this.scales + Math.ceil(layouts.length / 4);
    this.placements = layouts.map((layout, index) => ({ ...layout, scale: this.scales * 4 + index }));
  }

  /** The offset of a node's `modelFromNode`. */
  nodeMatrix(node: number): number {
    return constants.POSE_NODES + node * constants.MATRIX_SIZE;
  }
}
