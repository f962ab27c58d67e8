// The lie of the land, in metres. The basin is a circle about the origin, whose still water is at y = 0. It opens to
// the sea towards -Z. Angles are those of `around`.
import { around, times, type Triple } from '../shared/kit.js';

export const degrees = (angle: number): number => (angle * Math.PI) / 180;
export const clamp = (value: number, low = 0, high = 1): number => Math.min(Math.max(value, low), high);

export const QUAY = { radius: 15, width: 3.2, height: 0.75, from: degrees(-180), to: degrees(135) };
/** Where the town ends, and the quay goes on as a mole. */
export const TOWN_END = degrees(-146);
export const LIGHTHOUSE = around(QUAY.from, QUAY.radius + QUAY.width / 2, QUAY.height);
/** The way to the sunset. */
export const WEST = around(degrees(152), 1);

/** A fan of cobbles that runs down from the quay to a shelf, knee deep. Its outline lists radius and height in turn. */
export const SLIP = {
  x: -QUAY.radius,
  z: 0,
  outline: [11, -1.6, 8.6, -0.24, 5.7, -0.17, 1.5, QUAY.height, 0, QUAY.height],
};

/** The feet of the standing torches, and their heights above the water. */
export const TORCHES = [
  [-10.2, 2.7, 1.3],
  [-8.2, -0.3, 1.3],
  [-13.7, 3.3, 1.7],
  [-12.6, -1.7, 1.8],
  [-12.4, 8.4, 2.7],
];

/** Where things are moored, and where bystanders stand: x, z and yaw. */
export const BERTHS = {
  smacks: [
    [0.6, -4.2, -1.15],
    [-5.2, -10.6, 2.3],
  ],
  dinghies: [[-4.2, 2, -1.2]],
  crates: [
    [-6.7, 4.9, 0.5],
    [-5.7, 4.3, 1.2],
    [-6.6, -0.6, 0.2],
  ],
  lanterns: [
    [-7.4, 5.7],
    [-5.6, 5.4],
    [-6.6, 3],
    [-4.6, 3.9],
    [-2.4, 3.1],
    [-7, 1.1],
    [-5.2, -0.8],
    [-3.2, -0.4],
    [-1.6, 0.8],
    [-8.3, -2.2],
    [-6.6, -3.4],
    [-4.6, -3.9],
    [-9.6, -4.6],
    [-7.7, -6],
    [-5, -7.2],
    [-3, -8.8],
    [3, -1.4],
    [2.6, -8],
  ].map(([x, z]) => [x, z, 0]),
};
export const BYSTANDERS = [
  [-12.85, 4.25, 0.75],
  [-13.6, -1.9, 0.9],
];

export function groundHeight(x: number, z: number): number {
  if (Math.hypot(x, z) >= QUAY.radius && Math.atan2(x, z) < QUAY.to) return QUAY.height;
  const { outline } = SLIP;
  const radius = Math.hypot(x - SLIP.x, z - SLIP.z);
  const inner = outline.findIndex((value, i) => i % 2 === 0 && value <= radius);
  if (inner === 0) return outline[1];
  const [r1, y1, r0, y0] = outline.slice(inner - 2);
  return y0 + ((y1 - y0) * (radius - r0)) / (r1 - r0);
}

/** The corners of the procession's loop: down the slip, through the shallows, and along the quay to `farthest`. */
export function routeCorners(farthest: number): Triple[] {
  const lane = (radius: number): Triple[] =>
    times(9, (i) => around(degrees(-99) + ((farthest - degrees(-99)) * i) / 8, QUAY.radius + radius));
  const slip = [
    [-16.8, 0.2],
    [-14.8, 0.7],
    [-13.2, 1.9],
    [-11.9, 3.6],
    [-10.5, 4.9],
    [-8.7, 4.9],
    [-7.8, 3.2],
    [-8.9, 1.4],
    [-10.8, 0.3],
    [-12.9, -0.3],
    [-15.3, -0.7],
  ];
  return [...slip.map(([x, z]) => [x, 0, z]), ...lane(0.95), ...lane(2.15).toReversed()];
}
