// A kit for scenery: shapes are placed and coloured one by one, and come out as one primitive.
import type { MaterialOptions, PrimitiveDescription } from 'kinegraph';
import { boxMesh } from 'kinegraph/geometry';
import { mat4n, quatn, vec3n } from 'wgpu-matrix';

/** A point, a size or a linear colour. */
export type Triple = number[];

export interface Shape {
  readonly positions: ArrayLike<number>;
  readonly indices: ArrayLike<number>;
}

export const between = (low: number, high: number): number => low + (high - low) * Math.random();
export const oneOf = <T>(choices: readonly T[]): T => choices[Math.floor(Math.random() * choices.length)];
export const times = <T>(count: number, make: (index: number) => T): T[] =>
  Array.from({ length: count }, (_, index) => make(index));
/** A point on a circle about +Y. Angle 0 is on +Z, as is the front of a model with no yaw. */
export const around = (angle: number, radius: number, y = 0): Triple => [
  radius * Math.sin(angle),
  y,
  radius * Math.cos(angle),
];
export const turned = (yaw: number, pitch = 0, roll = 0): number[] => quatn.fromEuler(pitch, yaw, roll, 'yxz');

/** A smooth skin over rows of points. Seen from its front, rows run to the right and follow each other upwards. */
export function loft(rows: Triple[][], closed = false): Shape {
  const width = rows[0].length;
  const quads = times(rows.length - 1, (row) =>
    times(closed ? width : width - 1, (column) => {
      const [left, right] = [row * width + column, row * width + ((column + 1) % width)];
      return [left, right, right + width, left, right + width, left + width];
    }),
  );
  return { positions: rows.flat(2), indices: quads.flat(2) };
}

/** Turns an outline about +Y. It lists radius and height in turn, going up the outside; a repeated pair is a crease. */
export function lathe(outline: number[], segments = 12): Shape {
  const ring = (i: number): Triple[] =>
    times(segments, (step) => around((2 * Math.PI * step) / segments, outline[2 * i], outline[2 * i + 1]));
  return loft(times(outline.length / 2, ring), true);
}

/** These are a metre across. The ball is centred on the origin, and the others stand on it. */
const CUBE = boxMesh();
export const BLOCK: Shape = { ...CUBE, positions: CUBE.positions.map((value, i) => value + (i % 3 === 1 ? 0.5 : 0)) };
export const POST = lathe([0.5, 0, 0.5, 1, 0.5, 1, 0, 1], 8);
export const BALL = lathe([0, -0.5, 0.29, -0.4, 0.48, -0.15, 0.48, 0.15, 0.29, 0.4, 0, 0.5], 8);

/** Where a kit puts shapes. It can be shared by the kits of several materials. */
export class Place {
  worldFromLocal = mat4n.identity();

  /** Runs `build` with the origin moved and turned. */
  at(position: Triple, rotation: number[], build: () => void): void {
    const outer = this.worldFromLocal;
    this.worldFromLocal = mat4n.multiply(mat4n.translate(outer, position), mat4n.fromQuat(rotation));
    build();
    this.worldFromLocal = outer;
  }

  toWorld(point: Triple): Triple {
    return vec3n.transformMat4(point, this.worldFromLocal);
  }
}

/** The shapes of one material. It is a primitive that `createModel` takes. */
export class Kit implements PrimitiveDescription {
  readonly positions: number[] = [];
  readonly colors: number[] = [];
  readonly indices: number[] = [];
  readonly material: MaterialOptions;
  readonly #place: Place;

  constructor(material: MaterialOptions, place = new Place()) {
    this.material = material;
    this.#place = place;
  }

  /** `color` may be a function of the shape's own points. */
  add(
    { positions, indices }: Shape,
    color: Triple | ((point: Triple) => Triple),
    position = [0, 0, 0],
    size = [1, 1, 1],
    rotation = turned(0),
  ): this {
    for (let i = 0; i < indices.length; i++) this.indices.push(this.positions.length / 3 + indices[i]);
    this.#place.at(position, rotation, () => {
      for (let i = 0; i < positions.length; i += 3) {
        const point = [positions[i], positions[i + 1], positions[i + 2]];
        this.positions.push(...this.#place.toWorld(vec3n.multiply(point, size)));
        this.colors.push(...(typeof color === 'function' ? color(point) : color));
      }
    });
    return this;
  }

  /** A round bar through `points`. */
  rod(points: Triple[], thickness: number, color: Triple): this {
    for (let i = 1; i < points.length; i++) {
      const span = vec3n.subtract(points[i], points[i - 1]);
      const rotation = quatn.rotationTo([0, 1, 0], vec3n.normalize(span));
      this.add(POST, color, points[i - 1], [thickness, vec3n.length(span), thickness], rotation);
    }
    return this;
  }
}
