// The quay and what stands on it: the slip, lamps and bunting, cargo, and the lighthouse.
import type { Model } from 'kinegraph';
import { around, BALL, between, Kit, lathe, loft, POST, times, turned, type Triple } from '../shared/kit.js';
import { stonework } from '../shared/stonework.js';
import { clamp, degrees, groundHeight, LIGHTHOUSE, QUAY, SLIP, TORCHES, TOWN_END } from './plan.js';
import { CONE, dimmed, IRON, LAMPLIGHT, RED, slung, TIMBER, WHITEWASH, Yard } from './yard.js';

/** The lanterns along the quay's edge. */
export const LAMPS = [-171, -159, -146, -132, -118, -104, -76, -62].map((angle) =>
  around(degrees(angle), QUAY.radius + 0.25, QUAY.height + 1.9),
);
export const BEACON = [LIGHTHOUSE[0], QUAY.height + 5.75, LIGHTHOUSE[2]];

const BULBS = [LAMPLIGHT, [1, 0.2, 0.08], [1, 0.7, 0.3], [0.25, 0.7, 0.55]];
const BARREL = lathe([0.19, 0, 0.24, 0.18, 0.24, 0.36, 0.19, 0.54, 0.19, 0.54, 0, 0.52], 10);

/** Stone is dark and green where the tide reaches. */
const tidal = ([, y]: Triple): Triple => {
  const dry = clamp(y / 0.6);
  return [0.13 + 0.24 * dry, 0.17 + 0.16 * dry, 0.16 + 0.14 * dry];
};

function addLighthouse(yard: Yard): void {
  const { solid, glowing } = yard;
  times(5, (band) => {
    const outline = [1.05 - 0.08 * band, band, 0.97 - 0.08 * band, band + 1];
    solid.add(lathe(outline, 20), band % 2 ? RED : WHITEWASH);
    if (band % 2 === 0)
      glowing.add(POST, dimmed(LAMPLIGHT, 0.4), around(-0.4, outline[0] - 0.1, band + 0.3), [0.24, 0.42, 0.24]);
  });
  solid.add(lathe([0.65, 4.8, 1, 5.1, 1, 5.1, 1, 5.2, 1, 5.2, 0.55, 5.2, 0.55, 5.2, 0.55, 5.45], 20), WHITEWASH);
  glowing.add(POST, [1, 0.72, 0.36], [0, 5.45, 0], [0.9, 0.65, 0.9]);
  const rail = times(13, (i) => around((Math.PI * i) / 6, 0.95, 5.6));
  solid.rod(rail, 0.04, IRON);
  for (const [x, , z] of rail) solid.add(POST, IRON, [x, 5.2, z], [0.035, 0.4, 0.035]);
  times(6, (i) => solid.add(POST, IRON, around(1.05 * i, 0.5, 5.45), [0.06, 0.65, 0.06]));
  solid.add(CONE, RED, [0, 6.1, 0], [1.45, 0.75, 1.45]).add(BALL, IRON, [0, 6.9, 0], [0.16, 0.16, 0.16]);
}

function addLamps(yard: Yard): void {
  for (const [i, [x, y, z]] of LAMPS.entries()) {
    yard.solid.add(lathe([0.09, 0, 0.07, 0.4, 0.035, 0.5, 0.03, 1.8], 6), IRON, [x, QUAY.height, z]);
    yard.lantern([x, y - 0.12, z], 0.27);
    if (i === 0) continue;
    const wire = slung([x, y - 0.15, z], LAMPS[i - 1].with(1, y - 0.15), 0.35, i === 6 ? 18 : 9);
    yard.solid.rod(wire, 0.015, IRON);
    for (const [bulb, point] of wire.slice(1, -1).entries()) {
      yard.glowing.add(BALL, BULBS[bulb % 4], point.with(1, point[1] - 0.05), [0.075, 0.09, 0.075]);
    }
  }
}

export function createQuay(): Model {
  const yard = new Yard();
  const { solid } = yard;
  const { radius, width, height } = QUAY;
  const wall = new Kit(stonework([0, 0], [0.6, 0.25], 0.6));
  const arc = (offset: number, y: number): Triple[] =>
    times(120, (i) => around(QUAY.from + ((QUAY.to - QUAY.from) * i) / 119, radius + offset, y));
  const [face, top, back] = [arc(0, height), arc(width + 0.3, height), arc(width + 0.3, -1.6)];
  wall.add(loft([back, top, top, face, face, arc(0, 0), arc(0, -1.6)]), tidal);
  const pier = new Kit(stonework([LIGHTHOUSE[0], LIGHTHOUSE[2]], [0.6, 0.25], 0.6));
  pier.add(
    lathe([2.2, -1.6, 2.1, 0, 2, height + 0.02, 2, height + 0.02, 0, height + 0.02], 24),
    tidal,
    LIGHTHOUSE.with(1, 0),
  );
  const slip = new Kit(stonework([SLIP.x, SLIP.z], [0.34, 0.22], 0.42));
  slip.add(lathe(SLIP.outline, 64), tidal, [SLIP.x, 0.004, SLIP.z]);

  yard.at(LIGHTHOUSE, turned(0), () => addLighthouse(yard));
  addLamps(yard);
  times(26, (i) => {
    const [x, , z] = around(between(-1, 2.6), between(2.1, 3));
    const size = times(3, () => between(0.5, 1.3));
    solid.add(BALL, [0.07, 0.075, 0.085], [LIGHTHOUSE[0] + x, -0.1, LIGHTHOUSE[2] + z], size, turned(i, i));
  });
  // Fenders along the wall, and barrels at the end of the street.
  times(44, (i) => {
    if (i < 10 || i > 14)
      solid.add(POST, TIMBER, around(degrees(7 * i - 174), radius - 0.08, -1), [0.18, between(1.85, 2.05), 0.18]);
  });
  times(4, (i) => solid.add(BARREL, dimmed(TIMBER, 2.2), around(TOWN_END - 0.03 * i, radius + width - 0.1, height)));
  for (const [x, z, flame] of TORCHES) {
    const ground = groundHeight(x, z);
    solid.add(POST, TIMBER, [x, ground, z], [0.17, 0.55, 0.17]);
    solid.add(POST, dimmed(TIMBER, 1.6), [x, ground, z], [0.06, flame - ground - 0.1, 0.06]);
    solid.add(lathe([0.03, -0.2, 0.045, -0.13, 0.1, -0.07, 0.115, 0]), IRON, [x, flame, z]);
  }
  return yard.toModel('quay', wall, pier, slip);
}
