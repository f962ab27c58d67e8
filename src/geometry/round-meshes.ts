// Surfaces of revolution about the Y axis.
import { checkInteger, checkKeys, checkNumber } from '../check.js';
import { meshFromPatches, type Patch, type PrimitiveMesh } from './mesh-builder.js';

/** Options of `sphereMesh`, which the other round meshes share. */
export interface RoundMeshOptions {
  /** In metres. Default 0.5. */
  readonly radius?: number;
  /** Steps around the Y axis, from 3 to 2048. Curved outlines are divided to match. Default 32. */
  readonly segments?: number;
}

/** Options of `cylinderMesh`, `coneMesh` and `capsuleMesh`. */
export interface TallMeshOptions extends RoundMeshOptions {
  /** Along Y in metres. For a capsule, between the centres of its two ends. Default 1. */
  readonly height?: number;
}

/** Options of `torusMesh`. Its `radius` reaches the middle of the tube. */
export interface TorusMeshOptions extends RoundMeshOptions {
  /** In metres, at most `radius`. Default 0.4 of `radius`. */
  readonly tubeRadius?: number;
}

/** A point of an outline, which runs from the top down: its radius and height, its normal's, and its texture v. */
type OutlinePoint = readonly [radius: number, y: number, outward: number, upward: number, v: number];

function checkRound<T extends RoundMeshOptions>(
  name: string,
  options: T,
  ...more: (keyof T & string)[]
): Required<RoundMeshOptions> {
  const { radius = 0.5, segments = 32 } = checkKeys(name, options, ['radius', 'segments', ...more]);
  checkNumber(`${name} radius`, radius, { above: 0 });
  checkInteger(`${name} segments`, segments, { min: 3, max: 2048 });
  return { radius, segments };
}

function checkTall(name: string, options: TallMeshOptions): Required<TallMeshOptions> {
  const round = checkRound(name, options, 'height');
  return { ...round, height: checkNumber(`${name} height`, options.height ?? 1, { above: 0 }) };
}

/** The sine and cosine of a share of a full turn, exact at the quarters, so that poles and seams close. */
function onCircle(turns: number): number[] {
  const angle = 2 * Math.PI * turns;
  return [Math.sin(angle), Math.cos(angle)].map((value) => (Math.abs(value) < 1e-12 ? 0 : value));
}

function revolve(segments: number, outline: readonly OutlinePoint[]): Patch {
  return {
    columns: segments,
    rows: outline.length - 1,
    vertex(column, row) {
      const [radius, y, outward, upward, v] = outline[row];
      // The seam is at the back, so the middle of a texture faces +Z.
      const [x, z] = onCircle((column % segments) / segments - 0.5);
      return {
        position: [radius * x, y, radius * z],
        normal: [outward * x, upward, outward * z],
        uv: [column / segments, v],
      };
    },
  };
}

/** A flat cap at height `y` that faces away from the origin, with the texture laid flat across it. */
function cap(segments: number, radius: number, y: number): Patch {
  const up = Math.sign(y);
  const radii = up > 0 ? [0, radius] : [radius, 0];
  const disc = revolve(
    segments,
    radii.map((r) => [r, y, 0, up, 0]),
  );
  return {
    ...disc,
    vertex(column, row) {
      const { position, normal } = disc.vertex(column, row);
      return { position, normal, uv: [0.5 + position[0] / (2 * radius), 0.5 + (up * position[2]) / (2 * radius)] };
    },
  };
}

/** `steps + 1` points on a circle about (x, y), between two shares of a turn from its top. */
function arc(
  x: number,
  y: number,
  radius: number,
  from: number,
  to: number,
  steps: number,
  v: (turns: number) => number,
): OutlinePoint[] {
  return Array.from({ length: steps + 1 }, (_, step) => {
    const turns = from + ((to - from) * step) / steps;
    const [outward, upward] = onCircle(turns);
    return [x + radius * outward, y + radius * upward, outward, upward, v(turns)];
  });
}

/** A sphere of meridians and parallels, with its poles on the Y axis. */
export function sphereMesh(options: RoundMeshOptions = {}): PrimitiveMesh {
  const { radius, segments } = checkRound('sphereMesh', options);
  return meshFromPatches([
    revolve(
      segments,
      arc(0, 0, radius, 0, 0.5, Math.ceil(segments / 2), (turns) => 2 * turns),
    ),
  ]);
}

/** A capped cylinder along the Y axis. */
export function cylinderMesh(options: TallMeshOptions = {}): PrimitiveMesh {
  const { radius, segments, height } = checkTall('cylinderMesh', options);
  const side = revolve(segments, [
    [radius, height / 2, 1, 0, 0],
    [radius, -height / 2, 1, 0, 1],
  ]);
  return meshFromPatches([side, cap(segments, radius, height / 2), cap(segments, radius, -height / 2)]);
}

/** A capped cone with its apex at y = height / 2 and its base at y = -height / 2. */
export function coneMesh(options: TallMeshOptions = {}): PrimitiveMesh {
  const { radius, segments, height } = checkTall('coneMesh', options);
  const slant = Math.hypot(radius, height);
  // One row of triangles would shade in facets all the way down. These rows confine that to the tip.
  const outline = [0, 1 / 16, 1 / 4, 1].map((v): OutlinePoint => [
    v * radius,
    (0.5 - v) * height,
    height / slant,
    radius / slant,
    v,
  ]);
  return meshFromPatches([revolve(segments, outline), cap(segments, radius, -height / 2)]);
}

/** A cylinder along the Y axis with a half sphere on each end. It is `height + 2 · radius` tall. */
export function capsuleMesh(options: TallMeshOptions = {}): PrimitiveMesh {
  const { radius, segments, height } = checkTall('capsuleMesh', options);
  const steps = Math.ceil(segments / 4);
  const length = Math.PI * radius + height;
  const top = arc(0, height / 2, radius, 0, 0.25, steps, (turns) => (2 * Math.PI * radius * turns) / length);
  const bottom = top.map(([r, y, outward, upward, v]): OutlinePoint => [r, -y, outward, -upward, 1 - v]).reverse();
  return meshFromPatches([revolve(segments, [...top, ...bottom])]);
}

/** A ring that lies flat, with the Y axis through its hole. */
export function torusMesh(options: TorusMeshOptions = {}): PrimitiveMesh {
  const { radius, segments } = checkRound('torusMesh', options, 'tubeRadius');
  const tubeRadius = checkNumber('torusMesh tubeRadius', options.tubeRadius ?? 0.4 * radius, { above: 0, max: radius });
  const steps = Math.max(3, Math.ceil(segments / 2));
  return meshFromPatches([
    revolve(
      segments,
      arc(radius, 0, tubeRadius, -0.25, 0.75, steps, (turns) => turns + 0.25),
    ),
  ]);
}
