/** The state after `duration` of the classical fourth-order method: the reference for every closed form. */
export function integrate(
  start: number[],
  duration: number,
  rate: (state: number[], time: number) => number[],
  steps = 2000,
) {
  const h = duration / steps;
  let state = start;
  for (let step = 0; step < steps; step++) {
    const probe = (slope: number[], by: number) =>
      rate(
        state.map((value, i) => value + by * slope[i]),
        step * h + by,
      );
    const k1 = rate(state, step * h);
    const k2 = probe(k1, h / 2);
    const k3 = probe(k2, h / 2);
    const k4 = probe(k3, h);
    state = state.map((value, i) => value + (h * (k1[i] + 2 * k2[i] + 2 * k3[i] + k4[i])) / 6);
  }
  return state;
}
