import { checkKeys, checkNumber } from '../check.js';

/** A mass on a spring: mass · x″ + damping · x′ + stiffness · x = driveForce · cos(driveFrequency · t). */
export interface Spring {
  /** In newtons a metre. */
  readonly stiffness: number;
  /** In kilograms. Default 1. */
  readonly mass?: number;
  /** In newton seconds a metre. It stops swinging from 2√(stiffness · mass) up. Default 0. */
  readonly damping?: number;
  /** From rest at time 0, in metres. Default 0. */
  readonly position?: number;
  /** At time 0, in metres a second. Default 0. */
  readonly velocity?: number;
  /** In newtons. Default 0. */
  readonly driveForce?: number;
  /** In radians a second. Default 0, which makes the force constant. */
  readonly driveFrequency?: number;
}

/** The swing that a driven spring settles to: x = amplitude · cos(driveFrequency · t - lag). */
export interface SpringResponse {
  /** In metres. Infinite for an undamped spring that is driven at its own frequency. */
  amplitude: number;
  /** In radians, 0..π. */
  lag: number;
  /** The drive frequency that gives the widest swing, in radians a second. 0 if the spring is too damped to resonate. */
  resonantFrequency: number;
}

/** The equation divided by the mass: x″ + 2 · decay · x′ + natural² · x = push · cos(frequency · t). */
function perUnitMass(spring: Spring): Record<'natural' | 'decay' | 'push' | 'frequency' | 'x' | 'v', number> {
  checkKeys('Spring', spring, ['stiffness', 'mass', 'damping', 'position', 'velocity', 'driveForce', 'driveFrequency']);
  const mass = checkNumber('Spring mass', spring.mass ?? 1, { above: 0 });
  return {
    natural: Math.sqrt(checkNumber('Spring stiffness', spring.stiffness, { above: 0 }) / mass),
    decay: checkNumber('Spring damping', spring.damping ?? 0, { min: 0 }) / (2 * mass),
    push: checkNumber('Spring driveForce', spring.driveForce ?? 0) / mass,
    frequency: checkNumber('Spring driveFrequency', spring.driveFrequency ?? 0, { min: 0 }),
    x: checkNumber('Spring position', spring.position ?? 0),
    v: checkNumber('Spring velocity', spring.velocity ?? 0),
  };
}

/** The two free motions exp(-decay · t) · cos(ωt) and exp(-decay · t) · sin(ωt) / ω, where ω may be 0 or imaginary. */
function freeMotions(natural: number, decay: number, time: number): number[] {
  const squared = natural ** 2 - decay ** 2;
  const rate = Math.sqrt(Math.abs(squared));
  if (squared >= 0) {
    const fade = Math.exp(-decay * time);
    return [fade * Math.cos(rate * time), fade * (rate === 0 ? time : Math.sin(rate * time) / rate)];
  }
  // In terms of the slower exponential, since cosh and sinh would overflow while the fade underflows.
  const slow = Math.exp((-time * natural ** 2) / (decay + rate));
  const gap = -Math.expm1(-2 * rate * time);
  return [slow * (1 - gap / 2), (slow * gap) / (2 * rate)];
}

/** How a driven spring moves once its start has died away. */
export function springResponse(spring: Spring): SpringResponse {
  const { natural, decay, push, frequency } = perUnitMass(spring);
  const [detuning, loss] = [natural ** 2 - frequency ** 2, 2 * decay * frequency];
  return {
    amplitude: push === 0 ? 0 : push / Math.hypot(detuning, loss),
    lag: detuning === 0 ? Math.PI / 2 : Math.atan2(loss, detuning),
    resonantFrequency: Math.sqrt(Math.max(natural ** 2 - 2 * decay ** 2, 0)),
  };
}

/** The exact position in metres, and velocity, after `time` seconds, for any damping and at resonance too. */
export function springAt(spring: Spring, time: number): { position: number; velocity: number } {
  const { natural, decay, push, frequency, x, v } = perUnitMass(spring);
  checkNumber('springAt time', time, { min: 0 });
  const { amplitude, lag } = springResponse(spring);
  // So near to undamped resonance, the steady swing is too large to subtract from. The swing just grows with time.
  const resonating = Math.abs(amplitude) * natural ** 2 > 1e9 * Math.abs(push);
  const driven = (t: number): number[] => {
    const phase = frequency * t;
    if (!resonating) return [amplitude * Math.cos(phase - lag), -amplitude * frequency * Math.sin(phase - lag)];
    const growth = push / (2 * frequency);
    return [growth * t * Math.sin(phase), growth * (Math.sin(phase) + phase * Math.cos(phase))];
  };
  const [start, now] = [driven(0), driven(time)];
  const [offset, speed] = [x - start[0], v - start[1]];
  const [cosine, sine] = freeMotions(natural, decay, time);
  return {
    position: now[0] + offset * cosine + (speed + decay * offset) * sine,
    velocity: now[1] + speed * cosine - (decay * speed + natural ** 2 * offset) * sine,
  };
}
