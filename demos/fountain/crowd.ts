// A crowd of any model: onlookers at the rim, and rings of walkers that go opposite ways.
import { Instances, type Gpu, type Model } from 'kinegraph';
import { vec3n } from 'wgpu-matrix';
import { around, between, turned } from '../shared/kit.js';
import { WALK_SPEED } from '../shared/pip.js';
import { cast, type Casting } from './casting.js';
import { POOL } from './garden.js';

const FIRST_RING = POOL.radius + 0.85;
const RING_GAP = 1.2;
/** Metres between neighbours in a ring, on average. */
const SPACING = 2.3;

interface Member {
  readonly id: number;
  readonly radius: number;
  readonly scale: number;
  /** Metres a second, anticlockwise. */
  readonly velocity: number;
  angle: number;
}

export class Crowd {
  readonly instances: Instances;
  /** Says what it is made of. */
  readonly description: string;
  readonly #casting: Casting;
  readonly #members: Member[] = [];

  private constructor(instances: Instances, rings: number, tints: number[][]) {
    const { model } = instances;
    const { scale, walk, stand, greet } = (this.#casting = cast(model));
    for (let ring = 0; ring < rings; ring++) {
      const radius = FIRST_RING + ring * RING_GAP;
      const count = Math.floor((2 * Math.PI * radius) / SPACING);
      const walks = walk !== undefined && (ring > 0 || stand === undefined);
      const velocity = walks ? (-1) ** ring * WALK_SPEED * between(0.9, 1.15) : 0;
      for (let i = 0; i < count; i++) {
        const size = between(0.8, 1.05);
        const clip = walks ? walk : i % 3 === 0 ? greet : stand;
        // Short legs step faster, so that no foot slides.
        const playback = { clip, time: between(0, 5), speed: walks ? Math.abs(velocity) / (WALK_SPEED * size) : 1 };
        const tint = tints[(i + 3 * ring) % tints.length];
        const id = instances.spawn({ scale: [1, 1, 1].fill(scale * size), tint, ...(clip !== undefined && playback) });
        const angle = (2 * Math.PI * (i + between(0, 0.45))) / count;
        this.#members.push({ id, radius, scale: scale * size, velocity, angle });
      }
    }
    const clip = walk ?? stand;
    this.instances = instances;
    this.description = `${instances.count} of ${model.name}, ${clip === undefined ? 'standing still' : `playing "${model.clips[clip].name}"`}`;
    this.move(0);
  }

  static async create(gpu: Gpu, model: Model, rings: number, tints = [[1, 1, 1, 1]]): Promise<Crowd> {
    const capacity = Math.ceil((2 * Math.PI * rings * (FIRST_RING + ((rings - 1) * RING_GAP) / 2)) / SPACING);
    return new Crowd(await Instances.create(gpu, model, { capacity, lod: true }), rings, tints);
  }

  move(seconds: number): void {
    for (const member of this.#members) {
      const { id, radius, scale, velocity } = member;
      member.angle += (velocity * seconds) / radius;
      const rotation = turned(member.angle + (velocity === 0 ? Math.PI : (Math.sign(velocity) * Math.PI) / 2));
      const foot = vec3n.transformQuat(this.#casting.foot, rotation);
      this.instances.set(id, { position: vec3n.addScaled(around(member.angle, radius), foot, -scale), rotation });
    }
  }
}
