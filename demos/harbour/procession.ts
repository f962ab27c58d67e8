// The crowd, which walks a loop along the quay and through the shallows. Some of it carries torches.
import { Instances, type Gpu, type Model } from 'kinegraph';
import { vec3n } from 'wgpu-matrix';
import { between, lathe, times, turned, type Triple } from '../shared/kit.js';
import { COATS, WALK_SPEED } from '../shared/pip.js';
import type { Route } from './route.js';
import { dimmed, IRON, TIMBER, Yard } from './yard.js';

const BEARER_EVERY = 3;
const SIZES = [1.02, 0.72, 0.94, 1.05, 0.9, 0.66, 1, 0.84];
/** The ends of a torch, from the hand that holds it. */
const GRIP = { foot: [-0.01, -0.13, 0.02], flame: [-0.2, 0.5, 0.02] };
/** Roughly where that flame is, from the bearer's feet. */
const FLAME = [-0.38, 0.98, 0.26];

interface Walker {
  readonly id: number;
  readonly size: number;
  /** Metres along the route at the start. */
  readonly start: number;
  /** Where its torch is in the world, if it has one. */
  readonly flame: Triple | undefined;
}

function createTorch(): Model {
  const yard = new Yard();
  yard.solid.rod([GRIP.foot, GRIP.flame], 0.026, dimmed(TIMBER, 2));
  yard.solid.add(lathe([0.015, -0.08, 0.04, -0.04, 0.048, 0.01]), IRON, GRIP.flame, [1, 1, 1], turned(0, 0, 0.29));
  return yard.toModel('torch');
}

export class Procession {
  readonly foxes: Instances;
  readonly torches: Instances;
  /** The flames that it carries. They move with it. */
  readonly flames: Triple[];
  readonly #route: Route;
  readonly #walkers: Walker[];
  #walked = 0;
  #pace = 1;

  private constructor(foxes: Instances, torches: Instances, route: Route) {
    this.foxes = foxes;
    this.torches = torches;
    this.#route = route;
    this.#walkers = times(foxes.capacity, (i) => {
      const size = SIZES[i % SIZES.length];
      const id = foxes.spawn({
        scale: [size, size, size],
        tint: COATS[i % COATS.length],
        clip: 'Walk',
        time: between(0, 1),
      });
      if (i % 2) foxes.setMorph(id, 'Smile', 1);
      const start = (route.length * (i + 0.14 * Math.sin(2.3 * i))) / foxes.capacity;
      return { id, size, start, flame: i % BEARER_EVERY === 0 ? [0, 0, 0] : undefined };
    });
    this.flames = this.#walkers.flatMap(({ flame }) => (flame ? [flame] : []));
    for (const { id } of this.#walkers.filter(({ flame }) => flame)) {
      foxes.setJoint(id, 'RightArm', { rotation: turned(0.55) });
      for (const joint of ['RightForearm', 'RightHand']) foxes.setJoint(id, joint, { rotation: turned(0) });
      torches.attach(torches.spawn(), { to: foxes, id, joint: 'RightHand' });
    }
    this.pace = 1;
    this.walk(0);
  }

  /** `spacing` is the metres from one walker to the next. */
  static async create(gpu: Gpu, pip: Model, route: Route, spacing: number): Promise<Procession> {
    const capacity = Math.floor(route.length / spacing);
    const [foxes, torches] = await Promise.all([
      Instances.create(gpu, pip, { capacity, lod: true }),
      Instances.create(gpu, createTorch(), { capacity: Math.ceil(capacity / BEARER_EVERY), castShadows: false }),
    ]);
    return new Procession(foxes, torches, route);
  }

  /** Puts a new instance of `wicks` on each torch. */
  kindle(wicks: Instances): void {
    for (const { id } of this.#walkers.filter(({ flame }) => flame)) {
      wicks.attach(wicks.spawn({ position: GRIP.flame, scale: [0.5, 0.5, 0.5] }), {
        to: this.foxes,
        id,
        joint: 'RightHand',
      });
    }
  }

  /** 1 is a stroll. */
  get pace(): number {
    return this.#pace;
  }
  set pace(pace: number) {
    this.#pace = pace;
    // All cover the same ground, so short legs step faster and no foot slides.
    for (const { id, size } of this.#walkers) this.foxes.setSpeed(id, pace / size);
  }

  walk(seconds: number): void {
    this.#walked += WALK_SPEED * this.#pace * seconds;
    for (const { id, size, start, flame } of this.#walkers) {
      const { position, yaw } = this.#route.poseAt(start + this.#walked);
      const rotation = turned(yaw);
      this.foxes.set(id, { position, rotation });
      if (flame) vec3n.addScaled(position, vec3n.transformQuat(FLAME, rotation), size, flame);
    }
  }
}
