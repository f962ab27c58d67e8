import { MeshoptSimplifier } from 'meshoptimizer/simplifier';
import { vec3n } from 'wgpu-matrix';
import { body, bodyWeights, furColor, plump, scarf, scarfWeights } from './body.js';
import { buildFace, NEUTRAL } from './face.js';
import { normalAt, type Field } from './field.js';
import { PALETTE } from './palette.js';
import type { Point } from './skeleton.js';
import { meshField, type Surface } from './surface.js';

/** The morph targets, in order. */
export const MORPHS = ['Blink', 'Smile', 'Plump'] as const;

export interface Vertex {
  readonly position: Point;
  readonly normal: Point;
  readonly color: Point;
  /** For every joint, in any proportion. */
  readonly weights: number[];
  /** How far each morph target moves it. */
  readonly offsets: Partial<Record<(typeof MORPHS)[number], Point>>;
}

export interface Piece {
  readonly vertices: Vertex[];
  readonly indices: number[];
}

const BODY_TRIANGLES = 5400;
const SCARF_TRIANGLES = 520;

/** Darkens and warms creases, by how much nearer the rest of the body is than open air would allow. */
function occlude(color: Point, point: Point, normal: Point): Point {
  const reaches = [0.015, 0.03, 0.05];
  const open = reaches.map((reach) => {
    const probe = vec3n.addScaled(point, normal, reach);
    return Math.min(Math.max(Math.min(body(probe), scarf(probe)) / reach, 0), 1);
  });
  const shade = 1 - open.reduce((sum, part) => sum + part) / reaches.length;
  return vec3n.multiply(color, vec3n.lerp([1, 1, 1], [0.72, 0.58, 0.54], shade));
}

/** Thins a fine mesh to `triangles`, keeping vertices where the normal or the colour changes. */
function thin(
  field: Field,
  { points, indices }: Surface,
  triangles: number,
  paint: (point: Point) => Point,
  rig: (point: Point) => Pick<Vertex, 'weights' | 'offsets'>,
): Piece {
  const normals = points.map((point) => normalAt(field, point));
  const colors = points.map(paint);
  const attributes = new Float32Array(points.flatMap((_, i) => [...normals[i], ...colors[i]]));
  const weights = [0.5, 0.5, 0.5, 2, 2, 2];
  const positions = new Float32Array(points.flat());
  const [kept] = MeshoptSimplifier.simplifyWithAttributes(
    new Uint32Array(indices),
    positions,
    3,
    attributes,
    6,
    weights,
    null,
    triangles * 3,
    1,
    ['Regularize'],
  );
  const used = [...new Set(kept)];
  return {
    vertices: used.map((i) => ({
      position: points[i],
      normal: normals[i],
      color: occlude(colors[i], points[i], normals[i]),
      ...rig(points[i]),
    })),
    indices: Array.from(kept, (i) => used.indexOf(i)),
  };
}

function facePiece(): Piece {
  const { marks, indices } = buildFace(NEUTRAL);
  const blinking = buildFace({ ...NEUTRAL, blink: 1 }).marks;
  const smiling = buildFace({ ...NEUTRAL, smile: 1 }).marks;
  const vertices = marks.map((mark, i) => ({
    ...mark,
    weights: bodyWeights(mark.position),
    offsets: {
      Blink: vec3n.subtract(blinking[i].position, mark.position),
      Smile: vec3n.subtract(smiling[i].position, mark.position),
    },
  }));
  return { vertices, indices };
}

/** The matt fur with its scarf, and the glossy features of the face. */
export async function buildPieces(): Promise<{ fur: Piece; face: Piece }> {
  await MeshoptSimplifier.ready;
  const fine = meshField(body, [-0.36, -0.03, -0.48], [0.36, 1.05, 0.24], 0.006);
  const coat = thin(body, fine, BODY_TRIANGLES, furColor, (point) => ({
    weights: bodyWeights(point),
    offsets: { Plump: plump(point) },
  }));
  const cloth = meshField(scarf, [-0.16, 0.3, -0.16], [0.16, 0.54, 0.2], 0.004);
  const tied = thin(
    scarf,
    cloth,
    SCARF_TRIANGLES,
    () => PALETTE.scarf,
    (point) => ({ weights: scarfWeights(point), offsets: { Plump: plump(point) } }),
  );
  const fur = {
    vertices: [...coat.vertices, ...tied.vertices],
    indices: [...coat.indices, ...tied.indices.map((index) => index + coat.vertices.length)],
  };
  return { fur, face: facePiece() };
}
