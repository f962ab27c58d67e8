import { vec3n, type Vec3Arg, type Vec3n } from 'wgpu-matrix';
import { checkInteger, checkKeys } from '../check.js';
import { boxContainsPoint, boxesOverlap, type Box } from '../geometry/box.js';
import { checkFrustum, checkRegion, copyFilledBox } from '../geometry/check-shapes.js';
import type { Contact } from '../geometry/contact.js';
import { frustumIntersectsBox, type Frustum } from '../geometry/frustum.js';
import { boxFrame, type BoxFrame } from '../geometry/oriented-box.js';
import type { Ray } from '../geometry/ray.js';
import { entryIntoBox } from '../geometry/raycast-flat.js';
import type { OrientedBox, Sphere } from '../geometry/shapes.js';
import { boxPolytope, sweepBoxPolytope } from '../geometry/sweep-box.js';
import { nearestOnBox, sweepSphereConvex } from '../geometry/sweep-sphere.js';
import { boxProbe, mightReach, rayProbe, sphereProbe, type Probe } from './probe.js';

/** Options of an `Octree`. */
export interface OctreeOptions {
  /** Where most items will be. Items outside it are still found, but every query tests each of them. */
  readonly bounds: Box;
  /** How many times a cell may be halved, 0..32. Default 12. */
  readonly maxDepth?: number;
  /** How many items a cell holds before it is divided. Default 8. */
  readonly itemsPerCell?: number;
}

/** A cube that holds items whose centres are in it and that are no larger than it. */
interface Cell<Item> {
  readonly parent: Cell<Item> | null;
  readonly octant: number;
  readonly depth: number;
  readonly center: Vec3n;
  readonly halfSize: number;
  /** Twice the cube, which is as far as its items can stick out. */
  readonly reach: Box;
  readonly items: Map<Item, Box>;
  /** By octant, once the cell is divided. Only those that hold something exist. */
  children: Map<number, Cell<Item>> | null;
}

function createCell<Item>(parent: Cell<Item> | null, octant: number, center: Vec3n, halfSize: number): Cell<Item> {
  const reach = { min: center.map((x) => x - 2 * halfSize), max: center.map((x) => x + 2 * halfSize) };
  return {
    parent,
    octant,
    depth: parent ? parent.depth + 1 : 0,
    center,
    halfSize,
    reach,
    items: new Map(),
    children: null,
  };
}

/** The child of a divided cell that has room for `box`, made if need be. */
function childFor<Item>(cell: Cell<Item>, box: Box): Cell<Item> | null {
  if (!cell.children) return null;
  const upper = cell.center.map((x, axis) => Number(box.min[axis] + box.max[axis] >= 2 * x));
  const octant = upper[0] + 2 * upper[1] + 4 * upper[2];
  const center = cell.center.map((x, axis) => x + (upper[axis] - 0.5) * cell.halfSize);
  const child = cell.children.get(octant) ?? createCell(cell, octant, center, cell.halfSize / 2);
  if (!boxContainsPoint(child.reach, box.min) || !boxContainsPoint(child.reach, box.max)) return null;
  cell.children.set(octant, child);
  return child;
}

/**
 * A changing set of items, each with an axis-aligned box. Cells overlap their neighbours (Ulrich's loose octree),
 * so each item lives in exactly one, and small items never get stuck in a large cell by lying on a border.
 */
export class Octree<Item> {
  readonly #root: Cell<Item>;
  readonly #cells = new Map<Item, Cell<Item>>();
  readonly #maxDepth: number;
  readonly #itemsPerCell: number;

  constructor(options: OctreeOptions) {
    const {
      bounds,
      maxDepth = 12,
      itemsPerCell = 8,
    } = checkKeys('Octree', options, ['bounds', 'maxDepth', 'itemsPerCell']);
    const { min, max } = copyFilledBox('Octree bounds', bounds);
    this.#maxDepth = checkInteger('Octree maxDepth', maxDepth, { min: 0, max: 32 });
    this.#itemsPerCell = checkInteger('Octree itemsPerCell', itemsPerCell, { min: 1 });
    this.#root = createCell(null, 0, vec3n.midpoint(min, max), Math.max(...vec3n.subtract(max, min)) / 2);
  }

  /** The number of items. */
  get size(): number {
    return this.#cells.size;
  }

  /** Whether an item is in the tree. */
  has(item: Item): boolean {
    return this.#cells.has(item);
  }

  /** Adds an item, or moves one that is already there. The box is copied, and may be a point but not empty. */
  set(item: Item, box: Box): void {
    const copy = copyFilledBox('Octree.set box', box);
    this.delete(item);
    this.#insert(this.#root, item, copy);
  }

  /** Removes an item, and tells whether it was there. */
  delete(item: Item): boolean {
    let cell = this.#cells.get(item);
    if (!cell) return false;
    this.#cells.delete(item);
    cell.items.delete(item);
    for (; cell.parent && cell.items.size === 0 && !cell.children?.size; cell = cell.parent) {
      cell.parent.children?.delete(cell.octant);
    }
    return true;
  }

  /** Removes every item. */
  clear(): void {
    this.#cells.clear();
    this.#root.items.clear();
    this.#root.children = null;
  }

  /** The items whose boxes pass `frustumIntersectsBox`, in no set order. */
  queryFrustum(frustum: Frustum): Item[] {
    checkFrustum('Octree.queryFrustum frustum', frustum);
    return this.#collect((box) => frustumIntersectsBox(frustum, box)).map(([item]) => item);
  }

  /** The items whose boxes touch `region`, in no set order. */
  queryBox(region: Box): Item[] {
    checkRegion('Octree.queryBox region', region);
    return this.#collect((box) => boxesOverlap(region, box)).map(([item]) => item);
  }

  /** The items whose boxes a ray enters within `maxDistance`, nearest first. A box round its origin is at 0. */
  queryRay(ray: Ray, maxDistance: number = Infinity): { item: Item; distance: number }[] {
    const probe = rayProbe('Octree.queryRay', ray, maxDistance);
    return this.#collect((box) => mightReach(probe, box, maxDistance))
      .flatMap(([item, box]) => {
        const distance = entryIntoBox(ray, box, probe.reach);
        return distance !== null && distance <= maxDistance ? [{ item, distance }] : [];
      })
      .sort((a, b) => a.distance - b.distance);
  }

  /** The items whose boxes a sphere touches as it moves at `velocity` for `duration` seconds, earliest first. */
  sweepSphere(sphere: Sphere, velocity: Vec3Arg, duration: number = Infinity): (Contact & { item: Item })[] {
    const probe = sphereProbe('Octree.sweepSphere', sphere, velocity, duration);
    return this.#sweep(probe, duration, (frame) =>
      sweepSphereConvex(sphere, velocity, (point) => nearestOnBox(frame, point), duration),
    );
  }

  /** The items whose boxes a box touches as it moves at `velocity` for `duration` seconds, earliest first. */
  sweepBox(box: Box | OrientedBox, velocity: Vec3Arg, duration: number = Infinity): (Contact & { item: Item })[] {
    const probe = boxProbe('Octree.sweepBox', box, velocity, duration);
    if (!probe) return [];
    return this.#sweep(probe, duration, (frame) =>
      sweepBoxPolytope(probe.frame, velocity, boxPolytope(frame), duration),
    );
  }

  #insert(start: Cell<Item>, item: Item, box: Box): void {
    let cell = start;
    for (let child = childFor(cell, box); child; child = childFor(cell, box)) cell = child;
    cell.items.set(item, box);
    this.#cells.set(item, cell);
    if (cell.children || cell.items.size <= this.#itemsPerCell || cell.depth === this.#maxDepth) return;
    const crowd = [...cell.items];
    cell.items.clear();
    cell.children = new Map();
    for (const [other, otherBox] of crowd) this.#insert(cell, other, otherBox);
  }

  /** The items whose boxes pass a test that every box round a passing one would pass too. */
  #collect(passes: (box: Box) => boolean): [Item, Box][] {
    const found: [Item, Box][] = [];
    const visit = (cell: Cell<Item>): void => {
      for (const entry of cell.items) if (passes(entry[1])) found.push(entry);
      for (const child of cell.children?.values() ?? []) if (passes(child.reach)) visit(child);
    };
    visit(this.#root);
    return found;
  }

  #sweep(probe: Probe, duration: number, touch: (frame: BoxFrame) => Contact | null): (Contact & { item: Item })[] {
    return this.#collect((box) => mightReach(probe, box, duration))
      .flatMap(([item, box]) => {
        const frame = boxFrame(box);
        const contact = frame && touch(frame);
        return contact ? [{ ...contact, item }] : [];
      })
      .sort((a, b) => a.time - b.time);
  }
}
