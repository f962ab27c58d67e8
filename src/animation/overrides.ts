import { constants, structs } from '../../wgsl/animation/playback.wgsl';
import { checkChoice, checkKeys, checkNumber, checkVector, invalidOption } from '../check.js';
import { KinegraphError } from '../errors.js';
import type { ModelNames } from './model-names.js';
import type { JointOverride } from './options.js';
import { setMembers, type Members } from './pack-structs.js';
import type { Rig } from './rig.js';
import { SlotData } from './slot-data.js';

function checkJoint(node: number, override: JointOverride): Members {
  checkKeys('A joint override', override, ['translation', 'rotation', 'scale', 'weight', 'additive']);
  const {
    translation = [0, 0, 0],
    rotation = [0, 0, 0, 1],
    scale = [1, 1, 1],
    weight = 1,
    additive = false,
  } = override;
  const turn = Array.from(checkVector("A joint's rotation", rotation, 4));
  const length = Math.hypot(...turn);
  if (length === 0) throw invalidOption("A joint's rotation", rotation, 'a quaternion that is not zero');
  return {
    node,
    translation: Array.from(checkVector("A joint's translation", translation, 3)),
    rotation: turn.map((part) => part / length),
    scale: Array.from(checkVector("A joint's scale", scale, 3)),
    weight: Math.fround(checkNumber("A joint's weight", weight, { min: 0, max: 1 })),
    flags:
      (override.translation ? constants.JOINT_TRANSLATION : 0) |
      (override.rotation ? constants.JOINT_ROTATION : 0) |
      (override.scale ? constants.JOINT_SCALE : 0) |
      (checkChoice('The option additive', additive, [true, false]) ? constants.JOINT_ADDITIVE : 0),
  };
}

/** Joints and morph weights that code sets in place of the clips, by slot. */
export class Overrides {
  /** The `JointOverride`s of playback.wgsl. */
  readonly joints: SlotData;
  /** A `MorphOverride` for each morph weight of the rig. */
  readonly morphs: SlotData;
  /** Whether a user's pass may have written the buffers, so that a slot can hold what the CPU never set. */
  shared = false;
  readonly #names: ModelNames;
  /** For each name of a morph target, the weights that it stands for. */
  readonly #weightsByName: number[][];
  /** The overrides of each slot that has had any, by node. */
  readonly #jointsBySlot = new Map<number, Map<number, Members>>();
  readonly #morphedSlots = new Set<number>();

  constructor({ model, placements, groupNodes }: Rig, names: ModelNames, capacity: number, jointsPerSlot: number) {
    this.joints = new SlotData(structs.JointOverride, capacity, jointsPerSlot);
    this.morphs = new SlotData(structs.MorphOverride, capacity, groupNodes.length * 4);
    this.#names = names;
    const weights = new Map(names.morphs.map((name) => [name, [] as number[]]));
    for (const [index, { mesh }] of model.placements.entries()) {
      for (const [target, name] of model.meshes[mesh].morphNames.entries()) {
        weights.get(name)!.push(placements[index].firstGroup * 4 + target);
      }
    }
    this.#weightsByName = [...weights.values()];
  }

  /** Overrides a joint or any other node. Null gives it back to the clips. */
  setJoint(slot: number, joint: string | number, override: JointOverride | null): void {
    const node = this.#names.node(joint);
    const members = override === null ? undefined : checkJoint(node, override);
    const joints = this.#jointsBySlot.get(slot) ?? new Map<number, Members>();
    if (members?.weight && !joints.has(node) && joints.size === this.joints.perSlot) {
      const message = `An instance can have ${joints.size} joints overridden. Clear one, or raise jointOverrides.`;
      throw new KinegraphError('capacity-exceeded', message);
    }
    if (members?.weight) joints.set(node, members);
    else joints.delete(node);
    this.#jointsBySlot.set(slot, joints);
    let element = this.joints.clear(slot);
    for (const entry of joints.values()) setMembers(this.joints, entry, element++);
  }

  /** Sets the weight of every morph target of a name. Null gives it back to the clips. */
  setMorph(slot: number, morph: string | number, weight: number | null): void {
    const weights = this.#weightsByName[this.#names.morph(morph)];
    const members = { value: weight === null ? 0 : checkNumber('A morph weight', weight), amount: weight !== null };
    const first = this.morphs.edit(slot);
    for (const index of weights) setMembers(this.morphs, members, first + index);
    this.#morphedSlots.add(slot);
  }

  /** Clears what was set for a slot. */
  release(slot: number): void {
    if (this.#jointsBySlot.delete(slot) || this.shared) this.joints.clear(slot);
    if (this.#morphedSlots.delete(slot) || this.shared) this.morphs.clear(slot);
  }
}
