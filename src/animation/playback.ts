import { constants, structs } from '../../wgsl/animation/playback.wgsl';
import { checkChoice, checkKeys, checkNumber, invalidOption } from '../check.js';
import { KinegraphError } from '../errors.js';
import type { Clip } from '../model/model.js';
import { Alarms } from './alarms.js';
import { BASE_LAYER } from './layers.js';
import { Mixer } from './mixer.js';
import type { ModelNames } from './model-names.js';
import type { BlendOptions, ClipEnd, PlaybackStatus, PlayOptions, StartOptions, StopOptions } from './options.js';
import { SlotData } from './slot-data.js';
import { Track } from './track.js';
import { writePlayback } from './write-playback.js';

type Ending = [slot: number, mixer: Mixer, track: Track];

const BOOLEANS = [true, false];
const NOT_NEGATIVE = { min: 0 };
const FRACTION = { min: 0, max: 1 };

/** The GPU counts whole seconds in 31 bits. */
const LAST_SECOND = 2 ** 31 - 1;

/** The fraction of a cycle within which two tracks count as being in step. */
const IN_STEP = 1e-3;

function checkTiming({ time = 0, speed = 1, loop = true }: StartOptions): void {
  checkNumber('The playback time', time);
  checkNumber('The playback speed', speed);
  checkChoice('The option loop', loop, BOOLEANS);
}

const checkWeight = (weight = 1): number => checkNumber("A layer's weight", weight, FRACTION);

/**
 * What every instance plays, by slot. Tracks are functions of the clock, so a slot is written only when it is edited.
 * Each method checks all of its arguments before it changes anything.
 */
export class Playback {
  /** The `Playback` of playback.wgsl for each slot. */
  readonly data: SlotData;
  readonly #clips: readonly Clip[];
  readonly #names: ModelNames;
  readonly #layers: readonly string[];
  readonly #mixers: (Mixer | undefined)[] = [];
  readonly #alarms: Alarms;
  readonly #listeners = new Set<(slot: number, end: ClipEnd) => void>();
  #now = 0;

  constructor(clips: readonly Clip[], names: ModelNames, layers: readonly string[], capacity: number) {
    this.data = new SlotData(structs.Playback, capacity, 1);
    this.#clips = clips;
    this.#names = names;
    this.#layers = layers;
    this.#alarms = new Alarms(capacity);
  }

  /** The clock, in seconds. */
  get now(): number {
    return this.#now;
  }

  /** Moves the clock on, and then tells listeners of the clips that ended meanwhile. */
  advance(seconds: number): void {
    const until = this.#now + checkNumber('The time step', seconds, NOT_NEGATIVE);
    if (until > LAST_SECOND) throw invalidOption('The time step', seconds, 'in seconds: the clock stops at 68 years');
    const alarms = this.#alarms;
    const ended: Ending[] = [];
    while (alarms.nextTime <= until) {
      const slot = alarms.nextSlot;
      const mixer = this.#mixers[slot]!.settle(alarms.nextTime);
      for (const track of mixer.tracks) {
        if (track.goal === 0 || track.reported || track.secondsLeft > 0) continue;
        track.reported = true;
        ended.push([slot, mixer, track]);
      }
      if (mixer.makingRoom) this.#commit(slot, mixer);
      else alarms.set(slot, mixer.alarm);
    }
    this.#now = until;
    if (ended.length > 0) this.#tell(ended);
  }

  /** Calls `listener` from `advance` when a clip that does not loop ends. Returns a function that unsubscribes. */
  onClipEnd(listener: (slot: number, end: ClipEnd) => void): () => void {
    if (typeof listener !== 'function') throw invalidOption('The listener', listener, 'a function');
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  /** Refuses what `start` would. Keys other than those of `StartOptions` are ignored. */
  checkStart(options: StartOptions): void {
    checkTiming(options);
    if (options.clip !== undefined) this.#names.clip(options.clip);
  }

  /** Gives a slot to a new instance. */
  start(slot: number, options: StartOptions): void {
    checkTiming(options);
    const mixer = new Mixer(this.#now);
    if (options.clip !== undefined) mixer.tracks.push(this.#newTrack(options.clip, 0, options, 1));
    this.#commit(slot, (this.#mixers[slot] = mixer));
  }

  /** Forgets a slot's instance. */
  release(slot: number): void {
    this.#mixers[slot] = undefined;
    this.#alarms.set(slot, Infinity);
  }

  /** Starts a clip in place of whatever a layer plays, and resumes a paused instance. */
  play(slot: number, clip: string | number, options: PlayOptions = {}): void {
    checkTiming(checkKeys('play', options, ['time', 'speed', 'loop', 'fade', 'layer', 'weight']));
    const layer = this.#layer(options.layer);
    const weight = checkWeight(options.weight);
    const track = this.#newTrack(clip, layer, options, 0);
    const mixer = this.#mixer(slot);
    this.#fade(mixer, layer, new Map([[track, weight]]), options.fade);
    mixer.paused = false;
    this.#commit(slot, mixer);
  }

  /** Mixes clips on a layer, in proportion to their weights by name. */
  blend(slot: number, weights: Readonly<Record<string, number>>, options: BlendOptions = {}): void {
    checkTiming(checkKeys('blend', options, ['speed', 'loop', 'fade', 'layer', 'weight', 'sync']));
    const sync = checkChoice('The option sync', options.sync ?? true, BOOLEANS);
    const layer = this.#layer(options.layer);
    const layerWeight = checkWeight(options.weight);
    const shares = this.#shares(weights);

    const mixer = this.#mixer(slot);
    const present = mixer.inLayer(layer);
    const lead = mixer.lead(layer);
    // A blend carries on from the layer's clip, unless that is a one-off that it replaces.
    const guide = lead && (lead.loop || shares.has(lead.clip)) ? lead : undefined;
    const { speed = guide?.speed ?? 1, loop = guide?.loop ?? true } = options;
    const phase = guide?.phase ?? (speed < 0 ? 1 : 0);
    const continuing = present.filter((track) => {
      const lag = track.phase - phase;
      return !sync || track.duration === 0 || Math.abs(track.loop ? lag - Math.round(lag) : lag) < IN_STEP;
    });

    const goals = new Map<Track, number>();
    let cycle = 0;
    let moving = 0;
    for (const [clip, share] of shares) {
      const { duration } = this.#clips[clip];
      const time = sync ? phase * duration : undefined;
      const track = continuing.findLast((other) => other.clip === clip);
      goals.set(track ?? this.#newTrack(clip, layer, { time, speed, loop }, 0), share * layerWeight);
      cycle += share * duration;
      moving += duration > 0 ? share : 0;
    }
    this.#fade(mixer, layer, goals, options.fade);
    for (const track of sync ? [...continuing, ...goals.keys()] : goals.keys()) {
      track.speed = speed;
      track.pace = sync && cycle > 0 ? (track.duration * moving) / cycle || 1 : 1;
      if (goals.has(track)) track.loop = loop;
    }
    this.#commit(slot, mixer);
  }

  /** Empties a layer, which shows what is below it. */
  stop(slot: number, options: StopOptions = {}): void {
    checkKeys('stop', options, ['fade', 'layer']);
    const mixer = this.#mixer(slot);
    this.#fade(mixer, this.#layer(options.layer), new Map(), options.fade);
    this.#commit(slot, mixer);
  }

  /** Jumps to a time in a layer's clip. The other clips of a blend keep in step with it. */
  seek(slot: number, time: number, layer?: string): void {
    checkNumber('The playback time', time);
    const index = this.#layer(layer);
    const mixer = this.#mixer(slot);
    const pace = mixer.lead(index)?.pace ?? 1;
    for (const track of mixer.inLayer(index)) if (track.goal > 0) track.seek((time * track.pace) / pace);
    this.#commit(slot, mixer);
  }

  /** Changes a layer's speed from where it stands. */
  setSpeed(slot: number, speed: number, layer?: string): void {
    checkNumber('The playback speed', speed);
    const mixer = this.#mixer(slot);
    for (const track of mixer.inLayer(this.#layer(layer))) track.speed = speed;
    this.#commit(slot, mixer);
  }

  /** Freezes every layer, with its fades. */
  pause(slot: number): void {
    this.#setPaused(slot, true);
  }

  /** Carries on from a pause. */
  resume(slot: number): void {
    this.#setPaused(slot, false);
  }

  /** What a layer is doing now. */
  status(slot: number, layer?: string): PlaybackStatus {
    const mixer = this.#mixer(slot);
    const track = mixer.lead(this.#layer(layer));
    const { time = 0, duration = 0, speed = 0, weight = 0, loop = false, secondsLeft } = track ?? {};
    const clip = track ? this.#clips[track.clip].name : null;
    return { clip, time, duration, speed, weight, loop, paused: mixer.paused, ended: secondsLeft === 0 };
  }

  /** An end is told only once, so an error in a listener waits until all have been. */
  #tell(ended: readonly Ending[]): void {
    const errors: unknown[] = [];
    for (const [slot, mixer, { clip, layer }] of ended) {
      const end = { clip: this.#clips[clip].name, layer: this.#layers[layer] };
      for (const listener of Array.from(this.#listeners)) {
        try {
          // An earlier listener may have removed the instance, or this listener.
          if (this.#mixers[slot] === mixer && this.#listeners.has(listener)) listener(slot, end);
        } catch (error) {
          errors.push(error);
        }
      }
    }
    if (errors.length > 0) throw errors[0];
  }

  #setPaused(slot: number, paused: boolean): void {
    const mixer = this.#mixer(slot);
    mixer.paused = paused;
    this.#commit(slot, mixer);
  }

  #mixer(slot: number): Mixer {
    return this.#mixers[slot]!.settle(this.#now);
  }

  #layer(name: string = BASE_LAYER): number {
    return this.#layers.indexOf(checkChoice('The layer', name, this.#layers));
  }

  /** Weights by clip index, scaled to sum to 1, without those that are 0. */
  #shares(weights: Readonly<Record<string, number>>): Map<number, number> {
    const given = Object.entries(typeof weights === 'object' && weights ? weights : {}).map(([name, weight]) => [
      this.#names.clip(name),
      checkNumber(`The weight of "${name}"`, weight, NOT_NEGATIVE),
    ]);
    const total = given.reduce((sum, [, weight]) => sum + weight, 0);
    if (total === 0) throw invalidOption('The blend', weights, 'weights by clip name, of which one is above 0');
    const shares = new Map<number, number>();
    for (const [clip, weight] of given) if (weight > 0) shares.set(clip, (shares.get(clip) ?? 0) + weight / total);
    return shares;
  }

  #newTrack(
    key: string | number,
    layer: number,
    { time, speed = 1, loop = true }: StartOptions,
    weight: number,
  ): Track {
    const clip = this.#names.clip(key);
    const track = new Track(clip, layer, this.#clips[clip].duration);
    track.speed = speed;
    track.loop = loop;
    track.weight = track.goal = weight;
    track.seek(time ?? (speed < 0 ? track.duration : 0));
    return track;
  }

  /** Fades a layer to the weights in `goals`, and its other tracks out. */
  #fade(mixer: Mixer, layer: number, goals: ReadonlyMap<Track, number>, seconds = 0): void {
    checkNumber('The fade', seconds, NOT_NEGATIVE);
    const wanted = goals.size + mixer.tracks.filter((track) => track.layer !== layer && track.goal > 0).length;
    if (wanted > constants.MAX_TRACKS) {
      const message = `An instance would play ${wanted} clips, and ${constants.MAX_TRACKS} is the most. Stop a layer, or blend fewer.`;
      throw new KinegraphError('limit-exceeded', message);
    }
    mixer.tracks = [...new Set([...mixer.tracks, ...goals.keys()])];
    for (const track of mixer.inLayer(layer)) {
      track.goal = goals.get(track) ?? 0;
      track.fade = seconds;
    }
  }

  #commit(slot: number, mixer: Mixer): void {
    for (const track of mixer.tracks) track.reported &&= track.secondsLeft === 0;
    mixer.plan();
    writePlayback(this.data, slot, mixer);
    this.#alarms.set(slot, mixer.alarm);
  }
}
