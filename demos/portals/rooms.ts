// A square of rooms, numbered along X first, with a doorway in every inner wall.
import type { Box } from 'kinegraph/geometry';
import type { Portal } from 'kinegraph/spatial';

const ROOMS_A_SIDE = 5;
const ROOM_SIZE = 6;
export const WIDTH = ROOMS_A_SIDE * ROOM_SIZE;
const WALL = { height: 3, thickness: 0.3 };
const DOOR = { height: 2.3, width: 1.9 };

export const zones: Box[] = Array.from({ length: ROOMS_A_SIDE ** 2 }, (_, zone) => {
  const [x, z] = [(zone % ROOMS_A_SIDE) * ROOM_SIZE, Math.floor(zone / ROOMS_A_SIDE) * ROOM_SIZE];
  return { min: [x, 0, z], max: [x + ROOM_SIZE, WALL.height, z + ROOM_SIZE] };
});
export const portals: Portal[] = [];
export const walls: Box[] = [];
export const frames: Box[] = [];
/** What fills each portal when it is shut. */
export const doors: Box[] = [];

for (const facesX of [true, false]) {
  for (let line = 0; line <= ROOMS_A_SIDE; line++) {
    const point = (along: number, y: number, out = 0): number[] =>
      facesX ? [line * ROOM_SIZE + out, y, along] : [along, y, line * ROOM_SIZE + out];
    const slab = (from: number, to: number, bottom: number, top: number, half = WALL.thickness / 2): Box => ({
      min: point(from, bottom, -half),
      max: point(to, top, half),
    });
    const outer = line === 0 || line === ROOMS_A_SIDE;
    walls.push(slab(0, WIDTH, outer ? 0 : DOOR.height, WALL.height));
    frames.push(slab(0, WIDTH, DOOR.height - 0.01, DOOR.height + 0.14, 0.22));
    if (outer) continue;
    for (let room = 0; room < ROOMS_A_SIDE; room++) {
      const [left, right] = [-1, 1].map((side) => (room + 0.5) * ROOM_SIZE + (side * DOOR.width) / 2);
      walls.push(slab(room * ROOM_SIZE, left, 0, DOOR.height), slab(right, (room + 1) * ROOM_SIZE, 0, DOOR.height));
      for (const side of [left - 0.14, right - 0.01]) frames.push(slab(side, side + 0.15, 0, DOOR.height, 0.2));
      doors.push(slab(left, right, 0, DOOR.height, 0.05));
      const beyond = facesX ? room * ROOMS_A_SIDE + line : line * ROOMS_A_SIDE + room;
      portals.push({
        zones: [beyond - (facesX ? 1 : ROOMS_A_SIDE), beyond],
        polygon: [point(left, 0), point(right, 0), point(right, DOOR.height), point(left, DOOR.height)].flat(),
      });
    }
  }
}

/** The rooms of a round walk, by column and row. */
const TOUR = [
  [0, 1],
  [1, 1],
  [2, 1],
  [2, 0],
  [3, 0],
  [3, 1],
  [3, 2],
  [4, 2],
  [4, 3],
  [3, 3],
  [2, 3],
  [2, 4],
  [1, 4],
  [1, 3],
  [1, 2],
  [0, 2],
];

/** The eye of someone who has walked through this many rooms, on a curve from doorway to doorway. */
export function eyeOnTour(rooms: number): number[] {
  const t = rooms % 1;
  const [last, here, next] = [0, 1, 2].map((step) => TOUR[(Math.floor(rooms) + step) % TOUR.length]);
  const [x, z] = [0, 1].map((i) => here[i] + ((last[i] - here[i]) * (1 - t) ** 2 + (next[i] - here[i]) * t ** 2) / 2);
  return [(x + 0.5) * ROOM_SIZE, 1.4, (z + 0.5) * ROOM_SIZE];
}
