import { constants } from '../../wgsl/animation/playback.wgsl';
import { TOLERANCE, type Track } from './track.js';

/** The most seconds in which a track of full weight gives way to make room for another. */
const HANDOVER_SECONDS = 0.5;

const totalWeight = (tracks: readonly Track[]): number => tracks.reduce((sum, { weight }) => sum + weight, 0);

/** The tracks of one instance. They are brought up to date only when they are edited or asked about. */
export class Mixer {
  /** Oldest first. The GPU averages them in this order, so it never changes. */
  tracks: Track[] = [];
  /** The clock's reading at which the tracks' fields hold. */
  anchor: number;
  paused = false;
  /** Whether fades are on hold while old tracks make room for new ones. */
  makingRoom = false;

  constructor(now: number) {
    this.anchor = now;
  }

  /** A layer's tracks. */
  inLayer(layer: number): Track[] {
    return this.tracks.filter((track) => track.layer === layer);
  }

  /** The track of a layer that will weigh most once its fades are over. */
  lead(layer: number): Track | undefined {
    return this.inLayer(layer)
      .filter(({ goal }) => goal > 0)
      .sort((a, b) => b.goal - a.goal)[0];
  }

  /** Brings the tracks up to `now`. */
  settle(now: number): this {
    const seconds = this.paused ? 0 : now - this.anchor;
    this.anchor = now;
    for (const track of this.tracks) {
      track.advance(seconds);
      if (!this.makingRoom) track.fade = track.rampSeconds;
    }
    return this;
  }

  /**
   * Drops tracks that have faded out, and sets the ramps of the rest. Cross-fades that keep being interrupted can need
   * more tracks than the GPU has, and dropping one would pop. So the lightest hand their weight over to their layer's
   * others first, and the new tracks wait at no weight until they have.
   */
  plan(): void {
    for (const track of this.tracks) {
      if (track.fade <= TOLERANCE && track.goal === 0) track.weight = 0;
    }
    const tracks = (this.tracks = this.tracks.filter(({ weight, goal }) => weight > 0 || goal > 0));
    const excess = tracks.length - constants.MAX_TRACKS;
    this.makingRoom = excess > 0;
    if (!this.makingRoom) {
      for (const track of tracks) {
        track.rampWeight = track.goal;
        track.rampSeconds = track.fade;
      }
      return;
    }
    const leaving = tracks
      .filter(({ goal }) => goal === 0)
      .sort((a, b) => a.weight - b.weight)
      .slice(0, excess);
    // A track that was started with no fade cannot wait, and is a cut in any case.
    const cut = tracks.some(({ weight, fade }) => weight === 0 && fade <= TOLERANCE);
    const seconds = cut ? 0 : Math.max(...leaving.map(({ weight, fade }) => weight * Math.min(fade, HANDOVER_SECONDS)));
    for (const track of tracks) {
      const layer = this.inLayer(track.layer);
      const staying = layer.filter((other) => !leaving.includes(other));
      const share = staying.includes(track) && track.weight > 0 ? track.weight / totalWeight(staying) : 0;
      track.rampWeight = share * totalWeight(layer);
      track.rampSeconds = seconds;
    }
    if (cut) this.settle(this.anchor).plan();
  }

  /** When the mixer next needs attention: room has been made, or a clip has ended. */
  get alarm(): number {
    let seconds = this.makingRoom && !this.paused ? this.tracks[0].rampSeconds : Infinity;
    for (const { goal, reported, secondsLeft } of this.tracks) {
      if (goal === 0 || reported || (this.paused && secondsLeft > 0)) continue;
      seconds = Math.min(seconds, Math.max(secondsLeft - TOLERANCE / 2, 0));
    }
    return this.anchor + seconds;
  }
}
