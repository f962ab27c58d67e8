// Motion in double precision, by other means than the shaders use.
import { vec3n } from 'wgpu-matrix';

export type Acceleration = (position: number[], velocity: number[], time: number) => number[];

/** The classical Runge-Kutta method in steps of a millisecond or less. */
export function integrate(acceleration: Acceleration, position: number[], velocity: number[], seconds: number) {
  const steps = Math.ceil(seconds * 1000);
  const h = seconds / steps;
  const slope = (state: number[], t: number) => [
    ...state.slice(3),
    ...acceleration(state.slice(0, 3), state.slice(3), t),
  ];
  const ahead = (state: number[], k: number[], by: number) => state.map((value, i) => value + k[i] * by);
  let state = [...position, ...velocity];
  for (let step = 0; step < steps; step++) {
    const t = step * h;
    const k1 = slope(state, t);
    const k2 = slope(ahead(state, k1, h / 2), t + h / 2);
    const k3 = slope(ahead(state, k2, h / 2), t + h / 2);
    const k4 = slope(ahead(state, k3, h), t + h);
    state = state.map((value, i) => value + (h / 6) * (k1[i] + 2 * k2[i] + 2 * k3[i] + k4[i]));
  }
  return { position: state.slice(0, 3), velocity: state.slice(3) };
}

/** a = g - k v. */
export const dragged =
  (gravity: number[], drag: number): Acceleration =>
  (_, velocity) =>
    vec3n.addScaled(gravity, velocity, -drag);

export const mean = (values: number[]) => values.reduce((sum, value) => sum + value, 0) / values.length;
