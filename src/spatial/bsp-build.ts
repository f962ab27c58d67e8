import { vec3n, type Vec4n } from 'wgpu-matrix';
import { emptyBox, fitBox, unionBoxes, type Box } from '../geometry/box.js';
import { clipPolygon } from '../geometry/clip-polygon.js';
import { triangleAt, type TriangleMesh } from '../geometry/mesh.js';
import { planeFromPoints } from '../geometry/plane.js';

/** A convex piece of one triangle of the mesh. */
export interface Fragment {
  readonly triangle: number;
  /** The plane of the whole triangle, which a sliver of it could not be trusted to give. */
  readonly plane: Vec4n;
  /** xyz for each corner. */
  readonly polygon: number[];
}

/** A plane, the fragments that lie in it, and what lies on either side. */
export interface BspNode {
  readonly plane: Vec4n;
  readonly fragments: Fragment[];
  /** Round the fragments of this node and of all below it. */
  readonly bounds: Box;
  front: BspNode | null;
  back: BspNode | null;
}

// Bits for the sides of a plane on which a fragment has corners.
const COPLANAR = 0;
const FRONT = 1;
const BACK = 2;
const SPANNING = 3;

/** How many of a node's fragments are tried as its plane, and about how many each plane is judged on. */
const CANDIDATES = 5;
const JUDGES = 64;

/** A cut fragment costs as much as this much imbalance. */
const CUT_COST = 3;

/** A query tests every fragment in a node's plane, so a floor of more than this many is cut across first. */
const MAX_COPLANAR = 16;

function sideOf(plane: Vec4n, { polygon }: Fragment, thickness: number): number {
  let side = COPLANAR;
  for (let i = 0; i < polygon.length; i += 3) {
    const distance = plane[0] * polygon[i] + plane[1] * polygon[i + 1] + plane[2] * polygon[i + 2] + plane[3];
    if (distance > thickness) side |= FRONT;
    if (distance < -thickness) side |= BACK;
  }
  return side;
}

function sample<T>(list: readonly T[], most: number): T[] {
  const count = Math.min(list.length, most);
  return Array.from({ length: count }, (_, i) => list[Math.floor(((i + 0.5) * list.length) / count)]);
}

/**
 * The best of a few fragments' planes and three axis planes. Without the latter a convex mesh, which lies wholly
 * behind each of its faces, would become one long chain.
 */
function choosePlane(fragments: readonly Fragment[], thickness: number): Vec4n {
  const judges = sample(fragments, JUDGES);
  const own = sample(fragments, CANDIDATES).map(({ plane }) => plane);
  const medians = [0, 1, 2].map((axis) => {
    const values = judges.flatMap(({ polygon }) => polygon.filter((_, i) => i % 3 === axis)).sort((a, b) => a - b);
    return [Number(axis === 0), Number(axis === 1), Number(axis === 2), -values[values.length >> 1]];
  });
  let [best, lowest] = [own[0], Infinity];
  for (const plane of [...own, ...medians]) {
    const counts = [0, 0, 0, 0];
    for (const fragment of judges) counts[sideOf(plane, fragment, thickness)]++;
    // An axis plane must leave less on each side. Building then ends, and every leaf borders on a face.
    if (medians.includes(plane) && (counts[FRONT] === 0 || counts[BACK] === 0)) continue;
    const crowded = (counts[COPLANAR] / judges.length) * fragments.length > MAX_COPLANAR;
    const cost = Math.abs(counts[FRONT] - counts[BACK]) + CUT_COST * (counts[SPANNING] + (crowded ? JUDGES : 0));
    if (cost < lowest) [best, lowest] = [plane, cost];
  }
  return best;
}

function divide(
  fragments: readonly Fragment[],
  thickness: number,
): { node: BspNode; front: Fragment[]; back: Fragment[] } {
  const plane = choosePlane(fragments, thickness);
  const reversed = plane.map((value) => -value);
  const sides: Fragment[][] = [[], [], []];
  for (const fragment of fragments) {
    const side = fragment.plane === plane ? COPLANAR : sideOf(plane, fragment, thickness);
    if (side === SPANNING) {
      sides[FRONT].push({ ...fragment, polygon: clipPolygon(fragment.polygon, plane) });
      sides[BACK].push({ ...fragment, polygon: clipPolygon(fragment.polygon, reversed) });
    } else {
      sides[side].push(fragment);
    }
  }
  const bounds = fitBox(sides[COPLANAR].flatMap(({ polygon }) => polygon));
  return {
    node: { plane, fragments: sides[COPLANAR], bounds, front: null, back: null },
    front: sides[FRONT],
    back: sides[BACK],
  };
}

/** Partitions the triangles of a checked mesh that have any area. Null if there are none. */
export function buildBsp(mesh: TriangleMesh, triangleCount: number): BspNode | null {
  const fragments: Fragment[] = [];
  const extent = emptyBox();
  for (let triangle = 0; triangle < triangleCount; triangle++) {
    const [a, b, c] = triangleAt(mesh, triangle);
    const fragment = { triangle, plane: planeFromPoints<Vec4n>(a, b, c, []), polygon: [...a, ...b, ...c] };
    if (vec3n.lengthSq(fragment.plane) === 0) continue;
    fragments.push(fragment);
    unionBoxes(extent, fitBox(fragment.polygon), extent);
  }
  if (fragments.length === 0) return null;
  // Thick enough that the two halves of a quad with f32 corners share a plane.
  const thickness = 1e-7 * vec3n.distance(extent.min, extent.max);
  // A loop, not recursion: an awkward mesh can make a tree deeper than the call stack.
  const divided = [divide(fragments, thickness)];
  for (const parent of divided) {
    for (const side of ['front', 'back'] as const) {
      if (parent[side].length === 0) continue;
      const child = divide(parent[side].splice(0), thickness);
      parent.node[side] = child.node;
      divided.push(child);
    }
  }
  for (const { node } of divided.toReversed()) {
    for (const child of [node.front, node.back]) if (child) unionBoxes(node.bounds, child.bounds, node.bounds);
  }
  return divided[0].node;
}
