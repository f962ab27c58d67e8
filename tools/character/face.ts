// Eyes, nose and mouth are drawn in a front view and laid on the skull. Every expression has the same triangles, so
// the difference between two of them is a morph target.
import { vec3n } from 'wgpu-matrix';
import { skull } from './body.js';
import { normalAt, smoothstep } from './field.js';
import { PALETTE } from './palette.js';
import { SIDES, type Point } from './skeleton.js';

/** Each from 0 to 1. */
export interface Expression {
  readonly blink: number;
  readonly smile: number;
}

export const NEUTRAL: Expression = { blink: 0, smile: 0 };

interface Mark {
  readonly position: Point;
  readonly normal: Point;
  readonly color: Point;
}

interface Drawing {
  readonly marks: Mark[];
  readonly indices: number[];
}

/** Maps a point of the unit disc to x and y in the front view, and a height above the skull. */
type Shape = (u: number, v: number) => Point;

function lay([x, y, height]: Point): Point {
  let [outside, inside] = [0.3, 0];
  while (outside - inside > 1e-8) {
    const z = (outside + inside) / 2;
    if (skull([x, y, z]) > 0) outside = z;
    else inside = z;
  }
  return vec3n.addScaled([x, y, outside], normalAt(skull, [x, y, outside]), height);
}

function addDisc(
  { marks, indices }: Drawing,
  shape: Shape,
  paint: (u: number, v: number) => Point,
  radii: number[],
  spokes: number,
): void {
  const center = marks.length;
  const add = (u: number, v: number): void => {
    const slope = (du: number, dv: number): Point =>
      vec3n.subtract(lay(shape(u + du, v + dv)), lay(shape(u - du, v - dv)));
    const position = lay(shape(u, v));
    const across = vec3n.normalize(vec3n.cross(vec3n.normalize(slope(0.05, 0)), vec3n.normalize(slope(0, 0.05))));
    marks.push({ position, normal: across[2] > 0.2 ? across : normalAt(skull, position), color: paint(u, v) });
  };
  add(0, 0);
  for (const [ring, radius] of radii.entries()) {
    const at = (spoke: number, row: number): number =>
      row < 0 ? center : center + 1 + row * spokes + (spoke % spokes);
    for (let spoke = 0; spoke < spokes; spoke++) {
      const angle = (2 * Math.PI * spoke) / spokes;
      add(radius * Math.cos(angle), radius * Math.sin(angle));
      indices.push(at(spoke, ring - 1), at(spoke, ring), at(spoke + 1, ring));
      if (ring > 0) indices.push(at(spoke, ring - 1), at(spoke + 1, ring), at(spoke + 1, ring - 1));
    }
  }
}

function addEye(drawing: Drawing, side: number, { blink, smile }: Expression): void {
  const eye: Shape = (u, v) => {
    const open = 0.047 * v + 0.006 * smile * smoothstep(0.2, -1, v) * (2 - 2 * u * u);
    const shut = 0.0065 * v - 0.017 * u * u + 0.002;
    const dome = (1 - u * u - v * v) * (0.009 - 0.006 * blink);
    return [side * 0.083 + 0.036 * u, 0.64 + open + (shut - open) * blink, 0.001 + dome];
  };
  addDisc(drawing, eye, () => PALETTE.ink, [0.5, 0.82, 1], 20);

  /** Something on the eye, which shrinks to a point inside it as the eye shuts. */
  const upon =
    (shape: Shape): Shape =>
    (u, v) => {
      const [x, y, height] = shape(u * (1 - blink), v * (1 - blink));
      return vec3n.add(eye(x, y), [0, 0, height - 0.003 * blink]);
    };
  const crescent = upon((u, v) => [0.66 * u, -0.63 + 0.21 * v + 0.38 * u * u, 0.0007]);
  addDisc(drawing, crescent, (_, v) => vec3n.lerp(PALETTE.iris, PALETTE.ink, smoothstep(-0.6, 1.1, v)), [1], 16);
  // Both glints lie to one side, as they would under one light.
  addDisc(
    drawing,
    upon((u, v) => [-0.26 + 0.33 * u, 0.4 + 0.27 * v, 0.0012]),
    () => PALETTE.white,
    [1],
    12,
  );
  addDisc(
    drawing,
    upon((u, v) => [0.36 + 0.14 * u, -0.2 + 0.11 * v, 0.0014]),
    () => PALETTE.white,
    [1],
    8,
  );

  const brow: Shape = (u, v) => [
    side * 0.078 + 0.016 * u,
    0.716 + 0.0075 * v - side * 0.003 * u - 0.003 * u * u + 0.01 * smile - 0.006 * blink,
    0.0015,
  ];
  addDisc(drawing, brow, () => PALETTE.tips, [1], 10);
}

function addSnout(drawing: Drawing, { smile }: Expression): void {
  const nose: Shape = (u, v) => [0.019 * u * (1 + 0.3 * v), 0.592 + 0.0125 * v, 0.001 + 0.009 * (1 - u * u - v * v)];
  addDisc(drawing, nose, () => PALETTE.nose, [0.6, 1], 12);

  // Each half of the upper lip is an arc, from under the nose to a dimple.
  const lipAt = (x: number): number =>
    0.57 - 0.011 * Math.sin((Math.abs(x) / 0.04) * Math.PI * 0.95) + (0.003 + 0.005 * smile) * (x / 0.04) ** 2;
  for (const [side] of SIDES) {
    const lip: Shape = (u, v) => {
      const x = (side + u) * (0.02 + 0.002 * smile);
      return [x, lipAt(x) + 0.0028 * v, 0.0022];
    };
    addDisc(drawing, lip, () => PALETTE.nose, [1], 16);
  }
  addDisc(
    drawing,
    (u, v) => [0.002 * u, 0.577 + 0.01 * v, 0.002],
    () => PALETTE.nose,
    [1],
    6,
  );

  const mouth: Shape = (u, v) => {
    const x = 0.025 * u;
    const depth = 0.015 * smile * (Math.sqrt(Math.max(1 - u * u, 0)) - v);
    const top = lipAt(x);
    return [x, top - depth - smile * (top - 0.561) * smoothstep(0.8, -0.5, v), 0.0008 + 0.001 * smile];
  };
  addDisc(drawing, mouth, (_, v) => vec3n.lerp(PALETTE.mouth, PALETTE.pink, smoothstep(0.1, -0.7, v)), [0.5, 1], 16);
}

/** The features of the face in one expression. */
export function buildFace(expression: Expression): Drawing {
  const drawing = { marks: [], indices: [] };
  for (const [side] of SIDES) addEye(drawing, side, expression);
  addSnout(drawing, expression);
  return drawing;
}
