/** Seconds within which a clip or a fade counts as over, so that sixty steps of 1/60 s do make a second. */
export const TOLERANCE = 1e-6;

/** One clip of one instance, as it stood when its mixer was last brought up to date. */
export class Track {
  /** Indices into the model's clips, and into its layers. */
  readonly clip: number;
  readonly layer: number;
  readonly duration: number;
  loop = true;
  speed = 1;
  /** Multiplies the speed, to keep a blend in step. */
  pace = 1;
  /** Seconds into the clip. */
  time = 0;
  weight = 0;
  /** The weight that was asked for, and the seconds of fading that are left until then. */
  goal = 0;
  fade = 0;
  /** The ramp that the weight is on. It is the fade itself, unless the mixer is making room. */
  rampWeight = 0;
  rampSeconds = 0;
  /** Whether listeners have been told that it stands at its end. */
  reported = false;

  constructor(clip: number, layer: number, duration: number) {
    this.clip = clip;
    this.layer = layer;
    this.duration = duration;
  }

  /** The fraction of the clip that has been played. */
  get phase(): number {
    return this.time / this.duration || 0;
  }

  /** Seconds until it ends: Infinity if it never does, and 0 if it has. */
  get secondsLeft(): number {
    if (this.loop) return Infinity;
    const left = this.speed < 0 ? this.time : this.duration - this.time;
    const seconds = left && left / Math.abs(this.speed * this.pace);
    return seconds > TOLERANCE ? seconds : 0;
  }

  /** Moves to a time, wrapped or clamped into the clip. */
  seek(time: number): void {
    const { duration } = this;
    const wraps = this.loop && duration > 0;
    this.time = wraps ? time - duration * Math.floor(time / duration) : Math.min(Math.max(time, 0), duration);
  }

  /** Plays on, and moves the weight along its ramp. */
  advance(seconds: number): void {
    this.seek(this.time + this.speed * this.pace * seconds);
    const over = seconds + TOLERANCE >= this.rampSeconds;
    this.weight = over ? this.rampWeight : this.weight + ((this.rampWeight - this.weight) * seconds) / this.rampSeconds;
    this.rampSeconds = over ? 0 : this.rampSeconds - seconds;
  }
}
