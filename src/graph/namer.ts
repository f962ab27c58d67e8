import { cached } from '../gpu/pipeline-cache.js';

/** Gives the name that a system's pass or resource has in the frame graph, as in "foxes pose". */
export type Namer = (what: string) => string;

/** Each name is made once, so that a frame builds no string. */
export function createNamer(label: string): Namer {
  const names = new Map<string, string>();
  return (what) => names.get(what) ?? cached(names, what, () => `${label} ${what}`);
}
