import { KinegraphError, type ErrorCode } from '../errors.js';
import type { Model } from '../model/model.js';

const NAMES_SHOWN = 80;

/** Loading composes the accents of names. An index comes as a string where it is the key of an object. */
function indexOf(names: readonly string[], key: string): number {
  const index = names.indexOf(names.includes(key) ? key : key.normalize());
  return index < 0 && /^\d+$/.test(key) ? Number(key) : index;
}

/** Finds a model's clips, nodes and morph targets by name or index. A refusal lists what there is. */
export class ModelNames {
  readonly #model: Model;
  readonly #clips: readonly string[];
  /** Meshes that have a target of the same name share its entry. */
  readonly morphs: readonly string[];

  constructor(model: Model) {
    this.#model = model;
    this.#clips = model.clips.map(({ name }) => name);
    this.morphs = [...new Set(model.placements.flatMap(({ mesh }) => model.meshes[mesh].morphNames))];
  }

  /** An index into `Model.clips`. */
  clip(key: string | number): number {
    return this.#find('clip-not-found', 'clip', this.#clips, key);
  }

  /** An index into `Model.nodes`. */
  node(key: string | number): number {
    return this.#find('joint-not-found', 'joint', this.#model.nodes.names, key);
  }

  /** An index into `morphs`. */
  morph(key: string | number): number {
    return this.#find('morph-not-found', 'morph target', this.morphs, key);
  }

  #find(code: ErrorCode, kind: string, names: readonly string[], key: string | number): number {
    const index = typeof key === 'string' ? indexOf(names, key) : key;
    if (key !== '' && Number.isInteger(index) && names[index] !== undefined) return index;
    const named = names.filter(Boolean);
    const list = named.slice(0, NAMES_SHOWN).join(', ') + (named.length > NAMES_SHOWN ? ', …' : '');
    const advice = list ? `Its ${kind}s are: ${list}.` : `It has ${names.length || 'none'}, and so no names to give.`;
    const shown = typeof key === 'string' ? `"${key}"` : typeof key === 'number' ? key : `of type ${typeof key}`;
    throw new KinegraphError(code, `"${this.#model.name}" has no ${kind} ${shown}. ${advice}`);
  }
}
