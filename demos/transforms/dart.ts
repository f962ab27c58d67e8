// A faceted aeroplane that points along +Z, with a red left wing and a blue right one.

const NOSE = [0, 0, 1.1];
const TAIL = [0, 0, -0.55];
const TOP = [0, 0.2, -0.2];
const KEEL = [0, -0.22, -0.3];
const LEFT = [0.85, 0, -0.75];
const RIGHT = [-0.85, 0, -0.75];
const FIN = [0, 0.62, -0.85];

const RED = [0.95, 0.2, 0.1];
const BLUE = [0.08, 0.5, 0.85];
const WHITE = [0.9, 0.88, 0.82];
const GREY = [0.25, 0.28, 0.35];

const FACES = [
  [NOSE, LEFT, TOP, RED],
  [NOSE, TOP, RIGHT, BLUE],
  [TAIL, TOP, LEFT, WHITE],
  [TAIL, RIGHT, TOP, WHITE],
  [NOSE, KEEL, LEFT, [1, 0.6, 0.5]],
  [NOSE, RIGHT, KEEL, [0.5, 0.8, 1]],
  [TAIL, LEFT, KEEL, GREY],
  [TAIL, KEEL, RIGHT, GREY],
  [TOP, TAIL, FIN, [1, 0.6, 0.1]],
];

export const dart = {
  positions: FACES.flatMap((face) => face.slice(0, 3).flat()),
  colors: FACES.flatMap(([, , , color]) => [...color, ...color, ...color]),
};
