import { checkAlive } from '../check.js';
import type { Gpu } from '../gpu/gpu.js';
import type { Drawable, Painter } from './drawable.js';
import type { Settings } from './options.js';
import { Setup, setupKey, type LightFeatures } from './setup.js';

interface Member {
  /** Null until its first pipelines are ready. */
  painter: Painter | null;
  ready: Promise<void>;
}

const NO_LIGHTS: LightFeatures = { punctual: false, shadows: false, pictures: false };

const ignore = (): void => {};
/** Stands in until a new device's painter is ready. No frame is drawn meanwhile. */
const PLACEHOLDER: Painter = { addDraws: ignore };

/**
 * A renderer's drawables, each with a painter for the present setup. Drawables are prepared side by side. A switch of
 * setup waits for those, prepares everything anew, and takes effect all at once or not at all.
 */
export class Roster {
  settings: Settings;
  lights = NO_LIGHTS;
  setup: Setup;
  /** Those that are ready, and their painters. Both lists are replaced, never edited. */
  drawables: readonly Drawable[] = [];
  painters: readonly Painter[] = [];
  readonly #members = new Map<Drawable, Member>();
  /** Settle when the last turn is over, and when everything that was started is. */
  #turn: Promise<void> = Promise.resolve();
  #idle: Promise<void> = Promise.resolve();
  #destroyed = false;

  private constructor(settings: Settings, setup: Setup) {
    this.settings = settings;
    this.setup = setup;
    setup.gpu.finishers.add(this.#restore);
  }

  static async create(gpu: Gpu, settings: Settings): Promise<Roster> {
    const roster = new Roster(settings, await Setup.create(gpu, settings, NO_LIGHTS));
    // This does nothing unless the device was replaced meanwhile.
    await roster.#restore();
    return roster;
  }

  has(drawable: Drawable): boolean {
    return this.#members.has(drawable) && !drawable.destroyed;
  }

  /** Call it before reading `drawables` or `painters`. */
  dropDestroyed(): this {
    for (const drawable of this.drawables) if (drawable.destroyed) this.remove(drawable);
    return this;
  }

  add(drawable: Drawable): Promise<void> {
    const known = this.dropDestroyed().#members.get(drawable);
    if (known) return known.ready;
    const member: Member = { painter: null, ready: this.#turn.then(() => this.#admit(drawable, member)) };
    this.#members.set(drawable, member);
    this.#idle = Promise.allSettled([this.#idle, member.ready]).then(ignore);
    return member.ready;
  }

  remove(drawable: Drawable): boolean {
    const member = this.#members.get(drawable);
    this.#members.delete(drawable);
    this.#list();
    member?.painter?.destroy?.();
    return !!member;
  }

  /** Runs `task` after all that was started before it, and holds back all that is started after. */
  inTurn<T>(task: () => Promise<T>): Promise<T> {
    const result = this.#idle.then(task);
    this.#turn = this.#idle = result.then(ignore, ignore);
    return result;
  }

  /** Call it in a turn. */
  async switchTo(settings: Settings, lights: LightFeatures): Promise<void> {
    checkAlive('Renderer', this.#destroyed);
    // A stale setup is about to be made again anyway, from these settings.
    if (!this.setup.stale && setupKey(settings, lights) !== setupKey(this.settings, this.lights)) {
      await this.#repaint(await Setup.create(this.setup.gpu, settings, lights));
    }
    this.settings = settings;
    this.lights = lights;
  }

  destroy(): void {
    this.#destroyed = true;
    this.setup.gpu.finishers.delete(this.#restore);
    for (const drawable of this.#members.keys()) this.remove(drawable);
    this.setup.volumes?.destroy();
  }

  async #admit(drawable: Drawable, member: Member): Promise<void> {
    const wanted = (): boolean => this.#members.get(drawable) === member;
    try {
      const painter = !wanted() ? null : this.setup.stale ? PLACEHOLDER : await this.setup.prepare(drawable);
      if (wanted()) member.painter = painter;
      else painter?.destroy?.();
      this.#list();
    } catch (error) {
      // One that was removed meanwhile may well have been destroyed too.
      if (!wanted()) return;
      this.#members.delete(drawable);
      throw error;
    }
  }

  async #repaint(setup: Setup): Promise<void> {
    const members = [...this.#members].filter(([, { painter }]) => painter);
    const results = await Promise.allSettled(members.map(([drawable]) => setup.prepare(drawable)));
    const wanted = members.map(([drawable, member]) => this.#members.get(drawable) === member && !drawable.destroyed);
    const failure = results.find(
      (result, i): result is PromiseRejectedResult => result.status === 'rejected' && wanted[i],
    );
    const succeeded = !failure && !this.#destroyed;
    results.forEach((result, i) => {
      if (result.status === 'rejected') return;
      const [, member] = members[i];
      let spare = result.value;
      if (succeeded && wanted[i]) [spare, member.painter] = [member.painter!, spare];
      // A drawable may hand out the same painter every time.
      if (spare !== member.painter) spare.destroy?.();
    });
    (succeeded ? this.setup : setup).volumes?.destroy();
    if (failure) throw failure.reason;
    checkAlive('Renderer', this.#destroyed);
    this.setup = setup;
    this.#list();
  }

  #list(): void {
    const ready = [...this.#members].filter(([, { painter }]) => painter);
    this.drawables = ready.map(([drawable]) => drawable);
    this.painters = ready.map(([, { painter }]) => painter!);
  }

  readonly #restore = (): Promise<void> =>
    this.inTurn(async () => {
      if (this.setup.stale) await this.#repaint(await Setup.create(this.setup.gpu, this.settings, this.lights));
    }).catch((error: unknown) => {
      if (!this.#destroyed) throw error;
    });
}
