// One house, with its front at the yard's origin, facing +Z.
import { BALL, between, BLOCK, oneOf, times, turned, type Triple } from '../shared/kit.js';
import { dimmed, PANEL, PENNANT, RED, TIMBER, WHITEWASH, type Yard } from './yard.js';

const STOREY = 1.35;
const DEPTH = 3;
const SHUTTERS = [
  [0.04, 0.18, 0.16],
  [0.05, 0.12, 0.26],
  [0.26, 0.06, 0.04],
];
const TILES = [
  [0.42, 0.13, 0.07],
  [0.3, 0.1, 0.07],
  [0.14, 0.14, 0.18],
];
const ROOMS = [
  [0.36, 0.15, 0.03],
  [0.24, 0.075, 0.012],
  [0.42, 0.2, 0.055],
  [0.004, 0.006, 0.014],
];

export interface House {
  width: number;
  storeys: number;
  color: Triple;
  /** Whether it is near enough for shutters, flowers and an awning. */
  detailed: boolean;
}

function addWindow({ solid, glowing }: Yard, x: number, y: number, width = 0.38, room = oneOf(ROOMS)): void {
  solid.add(PANEL, WHITEWASH, [x, y - 0.05, 0.015], [width + 0.1, 0.7, 1]);
  glowing.add(PANEL, ([, up]) => dimmed(room, 1 - 0.55 * up), [x, y, 0.03], [width, 0.6, 1]);
  solid.add(PANEL, TIMBER, [x, y, 0.045], [0.035, 0.6, 1]).add(PANEL, TIMBER, [x, y + 0.34, 0.045], [width, 0.035, 1]);
}

function addRoof({ solid }: Yard, span: number, length: number, rise: number, wall: Triple): void {
  const [pitch, slope, tile] = [Math.atan2(rise, span / 2), Math.hypot(rise, span / 2) + 0.25, oneOf(TILES)];
  for (const yaw of [0, Math.PI]) {
    const side = Math.cos(yaw);
    solid.add(PENNANT, wall, [0, 0, (side * length) / 2], [span, rise, 1], turned(yaw));
    const slab = turned(yaw, 0, Math.PI / 2 + pitch);
    solid.add(BLOCK, tile, [0, rise + 0.05, 0], [0.13, slope, length + 0.4], slab);
  }
}

function addShopFront(yard: Yard, width: number, paint: Triple): void {
  yard.solid.add(PANEL, WHITEWASH, [-0.27 * width, 0, 0.015], [0.66, 1.2, 1]);
  yard.solid.add(PANEL, paint, [-0.27 * width, 0, 0.03], [0.52, 1.12, 1]);
  for (const x of [0.05, 0.28]) addWindow(yard, x * width, 0.42, 0.2 * width, ROOMS[0]);
  const stripe = oneOf([RED, paint]);
  times(7, (i) => {
    const [color, x] = [i % 2 ? WHITEWASH : stripe, width * (0.075 * i - 0.06)];
    yard.solid.add(PANEL, color, [x, 1.45, 0], [0.075 * width, 0.65, 1], turned(0, 2.1));
    yard.solid.add(PANEL, color, [x, 1.02, 0.56], [0.075 * width, 0.1, 1]);
  });
}

export function addHouse(yard: Yard, { width, storeys, color, detailed }: House): void {
  const { solid } = yard;
  const height = storeys * STOREY + 0.15;
  const paint = oneOf(SHUTTERS);
  // The walls reach down into the hill, and darken towards the street.
  solid.add(BLOCK, ([, up]) => dimmed(color, 0.45 + 0.55 * up), [0, -2, -DEPTH / 2], [width, height + 2, DEPTH]);
  if (detailed) addShopFront(yard, width, paint);
  for (let storey = detailed ? 1 : 0; storey < storeys; storey++) {
    const y = storey * STOREY + 0.45;
    if (detailed) solid.add(BLOCK, WHITEWASH, [0, storey * STOREY + 0.1, 0], [width, 0.07, 0.1]);
    for (const side of [-1, 1]) {
      const x = 0.23 * side * width;
      addWindow(yard, x, y);
      yard.at([(side * width) / 2, 0, -DEPTH / 2], turned((side * Math.PI) / 2), () => addWindow(yard, 0, y));
      if (!detailed) continue;
      for (const leaf of [-0.33, 0.33]) solid.add(PANEL, paint, [x + leaf, y - 0.02, 0.04], [0.18, 0.64, 1]);
      if (Math.random() < 0.4) solid.add(BALL, [0.08, 0.2, 0.05], [x, y - 0.06, 0.08], [0.6, 0.22, 0.25]);
    }
  }

  const showsGable = Math.random() < 0.6;
  const rise = between(0.4, 0.6) * (showsGable ? width : 0.8 * DEPTH);
  yard.at([0, height, -DEPTH / 2], turned(showsGable ? 0 : Math.PI / 2), () =>
    showsGable ? addRoof(yard, width, DEPTH, rise, color) : addRoof(yard, DEPTH, width, rise, color),
  );
  if (showsGable) addWindow(yard, 0, height + 0.05, 0.28);
  const chimney = oneOf([-0.3, 0.3]) * width;
  solid.add(BLOCK, dimmed(color, 0.6), [chimney, height, -1.2], [0.3, rise + 0.3, 0.4]);
  solid.add(BLOCK, TILES[1], [chimney, height + rise + 0.3, -1.2], [0.4, 0.08, 0.5]);
}
