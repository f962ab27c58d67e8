// The town on its hill, and the land beyond.
import type { Model } from 'kinegraph';
import { around, BALL, between, BLOCK, Kit, lathe, loft, times, turned } from '../shared/kit.js';
import { addHouse } from './house.js';
import { clamp, degrees, QUAY, TOWN_END } from './plan.js';
import { CONE, dimmed, IRON, LAMPLIGHT, PANEL, WHITEWASH, Yard } from './yard.js';

const STREET = QUAY.radius + QUAY.width;
const HILL_FOOT = TOWN_END - 0.2;
const PLASTER = [
  [0.85, 0.55, 0.2],
  [0.3, 0.5, 0.6],
  [0.8, 0.3, 0.2],
  [0.85, 0.76, 0.6],
  [0.36, 0.52, 0.4],
  [0.85, 0.48, 0.42],
  [0.7, 0.7, 0.76],
];
const FOLIAGE = [0.04, 0.1, 0.06];
const CYPRESS = lathe([0, 0, 0.42, 0.12, 0.5, 0.3, 0.34, 0.68, 0, 1], 7);

function hillHeight(angle: number, radius: number): number {
  const inland = clamp(1.8 * Math.min(angle - HILL_FOOT, QUAY.to - angle)) ** 0.8;
  return QUAY.height - 0.05 + 13 * inland * Math.tanh(Math.max(radius - STREET - 1.5, 0) / 15);
}

function addBellTower(yard: Yard): void {
  yard.solid.add(BLOCK, PLASTER[3], [0, 0, 0], [1.5, 6.2, 1.5]);
  for (const y of [4.7, 6.2]) yard.solid.add(BLOCK, WHITEWASH, [0, y, 0], [1.75, 0.14, 1.75]);
  yard.solid.add(CONE, [0.1, 0.26, 0.24], [0, 6.3, 0], [2, 2.1, 2]);
  times(4, (side) =>
    yard.at([0, 0, 0], turned((side * Math.PI) / 2), () => {
      for (const x of [-0.28, 0.28]) yard.glowing.add(PANEL, dimmed(LAMPLIGHT, 0.3), [x, 5.05, 0.77], [0.3, 0.85, 1]);
      yard.glowing.add(lathe([0.4, 0, 0, 0], 16), [0.3, 0.22, 0.1], [0, 4.05, 0.77], [1, 1, 1], turned(0, Math.PI / 2));
      yard.solid.rod(
        [
          [-0.16, 3.9, 0.8],
          [0, 4.05, 0.8],
          [0.08, 4.36, 0.8],
        ],
        0.05,
        IRON,
      );
    }),
  );
}

/** Ridges out to sea, each paler than the one before. */
function headlands(): Kit {
  const kit = new Kit({ shading: 'unlit', doubleSided: true });
  const ridges = [
    { radius: 130, from: -186, to: -110, height: 11, color: [0.04, 0.04, 0.1] },
    { radius: 240, from: -199, to: -140, height: 15, color: [0.16, 0.09, 0.17] },
    { radius: 200, from: 95, to: 146, height: 13, color: [0.14, 0.07, 0.13] },
  ];
  for (const { radius, from, to, height, color } of ridges) {
    const crest = (t: number): number =>
      Math.sin(Math.PI * t) ** 0.8 * (0.8 + 0.14 * Math.sin(17 * t + radius) + 0.05 * Math.sin(47 * t));
    const row = (top: number): number[][] =>
      times(60, (i) => around(degrees(from + ((to - from) * i) / 59), radius, top * crest(i / 59.01) - 0.1));
    kit.add(loft([row(0), row(height)]), color);
  }
  return kit;
}

/** The houses go round the basin as far as the angle `end`. */
export function createTown(end: number): Model {
  const yard = new Yard();
  const facingBasin = (angle: number, radius: number, build: () => void): void =>
    yard.at(around(angle, radius, hillHeight(angle, radius) + 0.05), turned(angle + Math.PI), build);

  let count = 0;
  for (let row = 0; row < 4; row++) {
    const radius = STREET + 4 * row;
    for (let angle = TOWN_END - 0.04 * row; angle < end - 0.15 * row; count++) {
      const width = between(2.1, 2.7);
      const storeys = row === 0 ? [2, 2, 2, 3, 2, 2, 3][count % 7] : 2;
      const house = { width, storeys, color: PLASTER[count % PLASTER.length], detailed: row === 0 };
      facingBasin(angle + width / 2 / radius, radius + between(0, 0.2 + 0.3 * row), () => addHouse(yard, house));
      angle += (width + row * between(0.1, 0.7)) / radius;
    }
  }
  facingBasin(degrees(-154), STREET + 10.5, () => addBellTower(yard));

  const contour = (radius: number): number[][] =>
    times(60, (i) => {
      const angle = HILL_FOOT + ((QUAY.to - HILL_FOOT) * (i - 1)) / 57;
      return around(angle, radius, i % 59 === 0 ? -1 : hillHeight(angle, radius));
    });
  yard.solid.add(loft([60, 40, 30, 24, STREET + 1.5, STREET].map(contour)), FOLIAGE);
  times(150, (i) => {
    const angle = HILL_FOOT + (QUAY.to - HILL_FOOT) * (i / 150) ** 1.7;
    const radius = STREET + (angle > end ? between(1.5, 14) : between(angle < TOWN_END - 0.12 ? 5 : 16, 24));
    const [shape, size] = i % 3 ? [CYPRESS, [1.1, between(2.5, 4.5), 1.1]] : [BALL, [3, 3.2, 3]];
    yard.solid.add(shape, dimmed(FOLIAGE, between(0.6, 1.3)), around(angle, radius, hillHeight(angle, radius)), size);
  });
  return yard.toModel('town', headlands());
}
