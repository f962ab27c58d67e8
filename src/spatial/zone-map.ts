import type { Mat4Arg, Vec3Arg } from 'wgpu-matrix';
import { checkChoice, checkInteger, checkKeys, checkVector, invalidOption } from '../check.js';
import { boxContainsPoint, type Box } from '../geometry/box.js';
import { copyFilledBox } from '../geometry/check-shapes.js';
import { clipPolygon } from '../geometry/clip-polygon.js';
import { distanceFromPlaneAt, frustumFromMatrix, frustumIntersectsBox } from '../geometry/frustum.js';
import { checkedOpening, planesThrough, standsIn, type Opening } from './portal-frustum.js';

/** An opening between two zones, which can be seen through both ways. */
export interface Portal {
  /** The numbers of the two zones, in either order. */
  readonly zones: readonly [number, number];
  /** xyz for each corner of a flat, convex polygon, in either winding. */
  readonly polygon: ArrayLike<number>;
}

/** Options of a `ZoneMap`. */
export interface ZoneMapOptions {
  /** A box round each zone. A zone's number is its index. Boxes may overlap: an eye in several looks from them all. */
  readonly zones: readonly Box[];
  /** A portal's number is its index. All start open. */
  readonly portals: readonly Portal[];
}

/** One line of sight into a zone. */
export interface ZoneView {
  /** The number of the zone that is seen. */
  zone: number;
  /** The inward planes round what is seen this way, for the frustum tests. */
  frustum: number[];
  /** The part of the last portal that is seen, as flat xyz. Empty if the view passes through none. */
  opening: number[];
}

/** What a camera can see of a `ZoneMap`. */
export interface VisibleZones {
  /** Each zone that may be seen, once, in rising order. */
  zones: number[];
  /** Each way in which a zone is seen. Something in a zone is hidden if it is outside all that zone's views. */
  views: ZoneView[];
}

/** A view, and the chain of portals that led to it. */
interface Step extends ZoneView {
  readonly portal: number;
  readonly previous: Step | null;
}

/** Past this many lines of sight, following them costs more than it could save. */
const MAX_VIEWS = 4096;

function passedThrough(step: Step | null, portal: number): boolean {
  return step !== null && (step.portal === portal || passedThrough(step.previous, portal));
}

/** Rooms joined by openings. Each opening narrows the frustum, and a room that no frustum reaches is hidden. */
export class ZoneMap {
  readonly #bounds: Box[];
  readonly #openings: Opening[];
  /** For each zone, its portals and the zones that they lead to. */
  readonly #exits: { portal: number; zone: number }[][];
  readonly #closed = new Set<number>();

  constructor(options: ZoneMapOptions) {
    const { zones, portals } = checkKeys('ZoneMap', options, ['zones', 'portals']);
    for (const key of ['zones', 'portals'] as const) {
      if (!Array.isArray(options[key])) throw invalidOption(`ZoneMap ${key}`, options[key], 'a list');
    }
    this.#bounds = zones.map((box, zone) => copyFilledBox(`ZoneMap zones[${zone}]`, box));
    this.#exits = zones.map(() => []);
    this.#openings = portals.map((entry, portal) => {
      const name = `ZoneMap portals[${portal}]`;
      const { zones: ends, polygon } = checkKeys(name, entry, ['zones', 'polygon']);
      const [a, b] = checkVector(`${name} zones`, ends, 2).map((zone) =>
        checkInteger(`${name} zone`, zone, { min: 0, below: zones.length }),
      );
      if (a === b) throw invalidOption(`${name} zones`, ends, 'two different zones');
      this.#exits[a].push({ portal, zone: b });
      this.#exits[b].push({ portal, zone: a });
      return checkedOpening(`${name} polygon`, polygon);
    });
  }

  /** The first zone whose box holds a point, or null. */
  zoneAt(point: Vec3Arg): number | null {
    checkVector('ZoneMap.zoneAt point', point, 3);
    const zone = this.#bounds.findIndex((box) => boxContainsPoint(box, point));
    return zone < 0 ? null : zone;
  }

  /** Opens or shuts a portal, like a door. */
  setOpen(portal: number, open: boolean): void {
    checkInteger('ZoneMap.setOpen portal', portal, { min: 0, below: this.#openings.length });
    if (checkChoice('ZoneMap.setOpen open', open, [true, false])) this.#closed.delete(portal);
    else this.#closed.add(portal);
  }

  /**
   * What a camera at `eye` sees. Portals cannot help an eye that is in no zone, an orthographic camera, or a view
   * that splits more than 4,096 ways. The result is then every zone whose box is in the frustum.
   */
  findVisible(eye: Vec3Arg, clipFromWorld: Mat4Arg): VisibleZones {
    checkVector('ZoneMap.findVisible eye', eye, 3);
    const m = checkVector('ZoneMap.findVisible clipFromWorld', clipFromWorld, 16);
    const frustum = frustumFromMatrix<number[]>(m, []);
    const orthographic = m[3] === 0 && m[7] === 0 && m[11] === 0;
    const views =
      (orthographic ? null : this.#follow(eye, frustum)) ??
      this.#zonesWhere((box) => frustumIntersectsBox(frustum, box)).map((zone) => ({ zone, frustum, opening: [] }));
    return { zones: [...new Set(views.map(({ zone }) => zone))].sort((a, b) => a - b), views };
  }

  #zonesWhere(passes: (box: Box) => boolean): number[] {
    return this.#bounds.flatMap((box, zone) => (passes(box) ? [zone] : []));
  }

  #follow(eye: Vec3Arg, camera: number[]): ZoneView[] | null {
    // The near plane is left out, for a portal that is closer than it still shows what lies beyond.
    const farOffset = distanceFromPlaneAt(camera, 16, eye) > distanceFromPlaneAt(camera, 20, eye) ? 16 : 20;
    const far = camera.slice(farOffset, farOffset + 4);
    const whole = [...camera.slice(0, 16), ...far];
    const steps = this.#zonesWhere((box) => boxContainsPoint(box, eye)).map((zone): Step => ({
      zone,
      frustum: whole,
      opening: [],
      portal: -1,
      previous: null,
    }));
    for (const step of steps) {
      if (steps.length > MAX_VIEWS) return null;
      for (const { portal, zone } of this.#exits[step.zone]) {
        // A straight line crosses a portal at most once, which is what ends the walk round a cycle of rooms.
        if (this.#closed.has(portal) || passedThrough(step, portal)) continue;
        const door = this.#openings[portal];
        if (standsIn(door, eye)) {
          steps.push({ ...step, zone, portal, previous: step });
          continue;
        }
        const opening = clipPolygon(door.polygon, step.frustum);
        const planes = planesThrough(door, opening, eye);
        if (planes) steps.push({ zone, frustum: [...planes, ...far], opening, portal, previous: step });
      }
    }
    return steps.length > 0 ? steps.map(({ zone, frustum, opening }) => ({ zone, frustum, opening })) : null;
  }
}
