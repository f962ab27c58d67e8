// Pip's shape, colours and skin weights, each as a function of position.
import { vec3n } from 'wgpu-matrix';
import { blend, carve, ellipsoid, onSide, smoothMin, smoothstep, sweep, type Field } from './field.js';
import { PALETTE } from './palette.js';
import {
  ARMS,
  EARS,
  HEAD,
  jointIndex,
  JOINTS,
  LEGS,
  SCARF,
  SIDES,
  TAIL,
  TORSO,
  type Joint,
  type Point,
} from './skeleton.js';

/** A piece of the body, the joints that move it, and the width of the fillet that joins it to the pieces before. */
interface Part {
  readonly field: Field;
  readonly joints: readonly Joint[];
  readonly fillet: number;
}

const bothSides = (field: Field): Field[] => SIDES.map(([side]) => onSide(side, field));

const torso = blend(
  0.12,
  ellipsoid([0, 0.285, 0.008], [0.135, 0.12, 0.122]),
  ellipsoid([0, 0.4, 0], [0.095, 0.1, 0.085]),
);

const cheek = sweep([
  [0.07, 0.59, 0.03, 0.098],
  [0.16, 0.568, 0.012, 0.075],
  [0.215, 0.578, 0, 0.02],
]);
const tuft = blend(
  0.012,
  sweep([
    [0, 0.76, 0.04, 0.034],
    [0.002, 0.825, 0.06, 0.028],
    [0.03, 0.845, 0.03, 0.007],
  ]),
  sweep([
    [-0.02, 0.76, 0.04, 0.028],
    [-0.035, 0.81, 0.055, 0.02],
    [-0.042, 0.822, 0.03, 0.007],
  ]),
);
/** The head without its ears, which the face is laid on. */
export const skull = blend(
  0.05,
  blend(0.06, ellipsoid([0, 0.635, 0.005], [0.188, 0.158, 0.165]), ...bothSides(cheek)),
  ellipsoid([0, 0.572, 0.14], [0.066, 0.046, 0.056]),
);

const earHollow = sweep(
  [
    [0.115, 0.775, 0.04, 0.02],
    [0.165, 0.85, 0.012, 0.088],
    [0.218, 0.962, 0.002, 0.006],
  ],
  1.7,
);
const ear = carve(
  0.025,
  sweep(
    [
      [0.09, 0.72, -0.02, 0.05],
      [0.165, 0.84, -0.03, 0.135],
      [0.233, 0.99, -0.012, 0.014],
    ],
    1.9,
  ),
  earHollow,
);

const arm = blend(
  0.025,
  sweep([
    [0.08, 0.428, 0, 0.04],
    [0.175, 0.39, 0, 0.032],
    [0.25, 0.356, 0.012, 0.036],
  ]),
  ellipsoid([0.268, 0.348, 0.014], [0.044, 0.037, 0.041]),
  sweep([
    [0.246, 0.36, 0.03, 0.021],
    [0.256, 0.36, 0.055, 0.019],
  ]),
);

const foot = ellipsoid([0.084, 0.03, 0.028], [0.054, 0.046, 0.078]);
const shank = sweep([
  [0.068, 0.24, 0, 0.068],
  [0.08, 0.15, 0.016, 0.047],
  [0.08, 0.06, 0, 0.043],
]);
const leg = carve(0.02, blend(0.04, shank, foot), ([, y]) => y);

const tail = sweep([
  [0, 0.26, -0.09, 0.03],
  [0, 0.22, -0.23, 0.04],
  [0, 0.3, -0.38, 0.19],
  [0, 0.545, -0.335, 0.01],
]);

const sided = (field: Field, chains: Joint[][], fillet: number): Part[] =>
  bothSides(field).map((half, i) => ({ field: half, joints: chains[i], fillet }));

const PARTS: readonly Part[] = [
  { field: torso, joints: TORSO, fillet: 0.01 },
  { field: blend(0.03, skull, tuft), joints: HEAD, fillet: 0.03 },
  ...sided(ear, EARS, 0.04),
  ...sided(arm, ARMS, 0.035),
  ...sided(leg, LEGS, 0.045),
  { field: tail, joints: TAIL, fillet: 0.04 },
];

/** The whole furred body, as one surface. */
export const body: Field = (point) =>
  PARTS.reduce((distance, part) => smoothMin(distance, part.field(point), part.fillet), Infinity);

const collar: Field = ([x, y, z]) => Math.hypot((Math.hypot(x, z * 1.05) - 0.092) * 0.9, y - 0.468 + z * 0.1) - 0.027;
const scarfEnd = blend(
  0.008,
  sweep(
    [
      [0.05, 0.45, 0.112, 0.014],
      [0.06, 0.4, 0.135, 0.046],
      [0.074, 0.35, 0.142, 0.012],
    ],
    2.2,
  ),
  sweep(
    [
      [0.055, 0.45, 0.108, 0.012],
      [0.095, 0.425, 0.112, 0.036],
      [0.122, 0.395, 0.108, 0.01],
    ],
    2,
  ),
);

/** The neckerchief, a surface of its own so that its edge stays crisp. */
export const scarf = blend(0.012, collar, ellipsoid([0.05, 0.452, 0.108], [0.026, 0.024, 0.024]), scarfEnd);

/** Linear rgb of the fur. */
export function furColor(position: Point): Point {
  const point = position.with(0, Math.abs(position[0]));
  const [x, y, z] = point;
  const within = (field: Field, softness: number): number => smoothstep(softness, -softness, field(point));
  const near = (field: Field): number => smoothstep(0.025, 0.008, field(point));
  const coats: [Point, number][] = [
    [PALETTE.cream, within(ellipsoid([0, 0.3, 0.12], [0.095, 0.125, 0.09]), 0.014)],
    [
      PALETTE.cream,
      near(skull) * smoothstep(0.012, -0.012, y - 0.6 - 0.028 * Math.cos((x - 0.09) * 22)) * smoothstep(-0.07, 0, z),
    ],
    [PALETTE.cream, near(tail) * smoothstep(0.405, 0.435, y + 0.012 * Math.cos(Math.atan2(x, z + 0.32) * 5))],
    [PALETTE.cream, near(arm) * smoothstep(0.22, 0.245, x)],
    [PALETTE.cream, smoothstep(0.095, 0.065, y)],
    [PALETTE.tips, smoothstep(0.89, 0.98, y)],
    [PALETTE.pink, smoothstep(0.011, 0.002, earHollow(point)) * smoothstep(0.002, 0.02, skull(point))],
    [PALETTE.pink, 0.85 * within(ellipsoid([0.128, 0.572, 0.12], [0.036, 0.023, 0.06]), 0.013)],
  ];
  return coats.reduce((color, [coat, amount]) => vec3n.lerp(color, coat, amount), PALETTE.fur);
}

/** Hands `amount` down a chain: each joint passes on what lies beyond the next, over a soft band. */
function spread(weights: number[], joints: readonly Joint[], point: Point, amount: number): void {
  let left = amount;
  for (const [i, joint] of joints.entries()) {
    const next = joints[i + 1];
    const bone = vec3n.subtract(joint.end, joint.position);
    const band = vec3n.length(bone) * (next?.name.endsWith('Foot') ? 0.3 : 0.55);
    // An ankle is crossed a little above its joint, so that the whole sole stays flat.
    const beyond =
      vec3n.dot(vec3n.subtract(point, joint.end), vec3n.normalize(bone)) + (next?.name.endsWith('Foot') ? 0.025 : 0);
    const passed = next ? left * smoothstep(-band, band, beyond) : 0;
    weights[jointIndex(joint.name)] += left - passed;
    left = passed;
  }
}

/** A weight for every joint. Parts share a point by how near each is. */
export function bodyWeights(point: Point): number[] {
  const weights = JOINTS.map(() => 0);
  for (const { field, joints } of PARTS) spread(weights, joints, point, smoothstep(0.04, -0.01, field(point)) ** 2);
  return weights;
}

/** The collar rides on the chest, and its ends swing. */
export function scarfWeights(point: Point): number[] {
  const weights = JOINTS.map(() => 0);
  const loose = smoothstep(0.005, 0.03, collar(point));
  weights[jointIndex('Chest')] = 1 - loose;
  spread(weights, SCARF, point, loose);
  return weights;
}

/** How far the morph target "Plump" moves a point of the body. */
export function plump([x, y, z]: Point): Point {
  const amount = smoothstep(0.045, 0, torso([x, y, z])) * smoothstep(0.42, 0.3, y) * smoothstep(0.13, 0.25, y);
  return [x * 0.28 * amount, 0, (z + 0.04) * 0.26 * amount];
}
