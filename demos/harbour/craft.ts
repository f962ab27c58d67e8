// Things that float. Each has its origin on its waterline.
import type { Model } from 'kinegraph';
import { BALL, BLOCK, lathe, loft, times, turned, type Triple } from '../shared/kit.js';
import { dimmed, LAMPLIGHT, PENNANT, RED, slung, TIMBER, WHITEWASH, Yard } from './yard.js';

const DECK = [0.42, 0.26, 0.13];

/** Overlapping planks that rise to a point at each end, with a deck at `floor` of their height. */
function addHull({ solid }: Yard, [beam, height, length]: Triple, floor: number, paint: Triple): void {
  const ring = (up: number, inset = 0): Triple[] =>
    times(24, (i) => {
      const along = Math.cos((Math.PI * i) / 12);
      const across = (i < 12 ? 1 : -1) * (1 - Math.abs(along) ** 2.4) * (0.72 + 0.3 * up - 0.04 * up * up - inset);
      return [(across * beam) / 2, up * height * (1 + 0.55 * along ** 2), (along * length * (0.86 + 0.14 * up)) / 2];
    });
  times(5, (plank) => {
    const color = plank === 4 ? WHITEWASH : dimmed(paint, 0.6 + 0.13 * plank);
    solid.add(loft([ring(plank ? plank / 5 - 0.02 : -0.5, -0.03), ring(plank / 5 + 0.2)], true), color);
  });
  solid.add(loft([ring(0.98, 0.06), ring(floor, 0.08)], true), DECK);
  solid.add(loft([ring(floor, 0.06), ring(floor).map((point) => point.with(0, 0))], true), dimmed(DECK, 0.7));
  solid.rod([...ring(1), ring(1)[0]], 0.06, dimmed(TIMBER, 1.8));
}

export function createSmack(): Model {
  const yard = new Yard();
  const { solid, glowing } = yard;
  addHull(yard, [1.4, 0.48, 3.8], 0.7, [0.05, 0.2, 0.3]);
  const [foot, top, bow, stern] = [
    [0, 0.3, 0.5],
    [0, 4.1, 0.4],
    [0, 0.9, 2.5],
    [0, 1.15, -1.8],
  ];
  solid
    .rod([foot, top], 0.075, TIMBER)
    .rod([[0, 1.05, 0.5], stern], 0.06, TIMBER)
    .rod([[0, 0.65, 1.5], bow], 0.05, TIMBER);
  for (const end of [bow, [0.68, 0.5, 0.2], [-0.68, 0.5, 0.2]]) solid.rod([top, end], 0.016, TIMBER);
  const sail = (tack: Triple, clew: Triple, head: Triple, color: Triple): void => {
    const row = (up: number): Triple[] =>
      times(6, (i) => {
        const point = tack.map((from, axis) => (from + ((clew[axis] - from) * i) / 5) * (1 - up) + head[axis] * up);
        return point.with(0, 0.35 * Math.sin((Math.PI * i) / 5) * Math.sin(Math.PI * up ** 0.6));
      });
    solid.add(loft(times(7, (i) => row(i / 6.1))), color);
  };
  sail([0, 1.12, 0.44], [0, 1.22, -1.7], [0, 3.95, 0.36], [0.85, 0.6, 0.4]);
  sail([0, 1.05, 2.3], [0, 1.05, 0.75], [0, 3.5, 0.78], [0.7, 0.2, 0.1]);
  solid.add(PENNANT, RED, [0, 4.05, 0.4], [0.16, 0.55, 1], turned(Math.PI / 2, 0, -Math.PI / 2));
  solid.add(BLOCK, WHITEWASH, [0, 0.3, -0.5], [0.75, 0.55, 1]).add(BLOCK, TIMBER, [0, 0.85, -0.5], [0.87, 0.06, 1.15]);
  for (const z of [-0.75, -0.25]) glowing.add(BLOCK, dimmed(LAMPLIGHT, 0.5), [0, 0.6, z], [0.77, 0.16, 0.24]);
  for (const point of slung(top, stern, 0.15, 9)) glowing.add(BALL, LAMPLIGHT, point, [0.05, 0.05, 0.05]);
  yard.lantern([0, 0.78, 1.8], 0.18);
  return yard.toModel('smack');
}

export function createDinghy(): Model {
  const yard = new Yard();
  addHull(yard, [0.95, 0.28, 2.1], 0.35, RED);
  for (const z of [-0.55, 0.5]) yard.solid.add(BLOCK, DECK, [0, 0.22, z], [0.7, 0.03, 0.18]);
  yard.solid.rod(
    [
      [0, 0.2, 0.85],
      [0, 1, 0.95],
      [0, 1.2, 1.08],
      [0, 1.2, 1.25],
      [0, 1.1, 1.27],
    ],
    0.025,
    TIMBER,
  );
  yard.lantern([0, 0.9, 1.27], 0.15);
  return yard.toModel('dinghy');
}

export function createCrate(): Model {
  const yard = new Yard();
  const pine = [0.55, 0.33, 0.15];
  yard.solid.add(BLOCK, TIMBER, [0, -0.14, 0], [0.47, 0.36, 0.47]);
  times(4, (side) =>
    yard.at([0, -0.14, 0], turned((side * Math.PI) / 2), () => {
      times(3, (i) =>
        yard.solid.add(BLOCK, dimmed(pine, 0.7 + 0.1 * ((i + side) % 3)), [0, 0.125 * i, 0.24], [0.48, 0.11, 0.02]),
      );
      yard.solid.add(BLOCK, pine, [0.235, 0, 0.235], [0.07, 0.39, 0.07]);
      yard.solid.add(BLOCK, pine, [0, 0.33, 0.24], [0.42, 0.055, 0.055]);
      yard.solid.add(BLOCK, pine, [-0.22, 0.02, 0.25], [0.055, 0.54, 0.025], turned(0, 0, -0.95));
    }),
  );
  times(4, (i) =>
    yard.solid.add(BLOCK, dimmed(pine, 0.75 + 0.15 * (i % 2)), [0.11 * i - 0.165, 0.22, 0], [0.1, 0.015, 0.46]),
  );
  return yard.toModel('crate');
}

/** Paper round a candle, on a raft. */
export function createLantern(): Model {
  const yard = new Yard();
  yard.solid.add(lathe([0.1, -0.02, 0.115, 0.025, 0.115, 0.025, 0, 0.025]), TIMBER);
  const paper = lathe([0.055, 0.025, 0.085, 0.07, 0.09, 0.12, 0.075, 0.17, 0.05, 0.2, 0, 0.17]);
  yard.glowing.add(paper, ([, y]) => [0.55 - 2.1 * y, 0.19 - 0.9 * y, 0.03 - 0.14 * y]);
  return yard.toModel('lantern');
}
