// wgpu-matrix's convention for results: into the last argument if there is one, else into a new Float32Array.
import type { BaseArgType } from 'wgpu-matrix';

/** `dst`, or a new Float32Array of `length` zeros. */
export function destination<T extends BaseArgType>(dst: T | undefined, length: number): T {
  return dst ?? (new Float32Array(length) as BaseArgType as T);
}

/** Delivers a result that was worked out in double precision. `dst` may therefore be one of the inputs. */
export function deliver<T extends BaseArgType>(values: ArrayLike<number>, dst: T | undefined): T {
  const result = destination(dst, values.length);
  for (let i = 0; i < values.length; i++) result[i] = values[i];
  return result;
}
