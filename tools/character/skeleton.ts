// Pip stands at the origin and faces +Z, so its left is +X. No joint is rotated at rest.

/** xyz in metres. */
export type Point = number[];

/** A joint, with its rest position in the model. */
export interface Joint {
  readonly name: string;
  readonly parent: string | undefined;
  readonly position: Point;
  /** Where its bone ends: at the next joint of its chain, or at the chain's tip. */
  readonly end: Point;
}

/** The sign of x on each side, and the prefix of that side's joints. */
export const SIDES = [
  [1, 'Left'],
  [-1, 'Right'],
] as const;

/** `point` on the side whose x has the sign `side`. */
export const mirror = ([x, y, z]: Point, side: number): Point => [x * side, y, z];

/** Joints in a row. `points` has one more entry than `names`: the tip. */
function chain(parent: string | undefined, names: string[], points: Point[]): Joint[] {
  return names.map((name, i) => ({ name, parent: names[i - 1] ?? parent, position: points[i], end: points[i + 1] }));
}

function pair(parent: string, names: string[], points: Point[]): Joint[][] {
  return SIDES.map(([side, prefix]) =>
    chain(
      parent,
      names.map((name) => prefix + name),
      points.map((point) => mirror(point, side)),
    ),
  );
}

export const TORSO = chain(
  undefined,
  ['Hips', 'Spine', 'Chest'],
  [
    [0, 0.25, 0],
    [0, 0.32, 0],
    [0, 0.4, 0],
    [0, 0.48, 0],
  ],
);
export const HEAD = chain(
  'Chest',
  ['Head'],
  [
    [0, 0.49, 0],
    [0, 0.8, 0],
  ],
);
export const EARS = pair(
  'Head',
  ['Ear1', 'Ear2', 'Ear3'],
  [
    [0.1, 0.735, -0.015],
    [0.15, 0.825, -0.02],
    [0.195, 0.915, -0.02],
    [0.235, 1, -0.01],
  ],
);
export const ARMS = pair(
  'Chest',
  ['Arm', 'Forearm', 'Hand'],
  [
    [0.095, 0.425, 0],
    [0.175, 0.39, 0],
    [0.24, 0.36, 0.01],
    [0.3, 0.335, 0.02],
  ],
);
export const LEGS = pair(
  'Hips',
  ['Thigh', 'Shin', 'Foot'],
  [
    [0.072, 0.245, 0],
    [0.078, 0.15, 0.016],
    [0.08, 0.055, 0],
    [0.084, 0.03, 0.09],
  ],
);
export const TAIL = chain(
  'Hips',
  ['Tail1', 'Tail2', 'Tail3', 'Tail4'],
  [
    [0, 0.255, -0.09],
    [0, 0.255, -0.185],
    [0, 0.3, -0.275],
    [0, 0.39, -0.33],
    [0, 0.53, -0.345],
  ],
);
export const SCARF = chain(
  'Chest',
  ['Scarf1', 'Scarf2'],
  [
    [0.05, 0.455, 0.115],
    [0.062, 0.405, 0.145],
    [0.072, 0.345, 0.16],
  ],
);

/** Every joint, parents first. */
export const JOINTS: readonly Joint[] = [TORSO, HEAD, ...EARS, ...ARMS, ...LEGS, TAIL, SCARF].flat();

/** The index in `JOINTS` of a name, or -1. */
export const jointIndex = (name: string | undefined): number => JOINTS.findIndex((joint) => joint.name === name);
