import { checkInteger, invalidOption } from '../check.js';
import { RowBuffer } from './row-buffer.js';

/** Zones are numbered below this. */
export const MAX_ZONES = 16_384;

/** A bit for each zone, set while cameras skip it. */
export class HiddenZones {
  readonly rows: RowBuffer;
  readonly #bits = new Uint32Array(MAX_ZONES / 32);
  readonly #wanted = new Uint32Array(MAX_ZONES / 32);

  constructor(label: string) {
    this.rows = new RowBuffer(label, this.#bits);
  }

  /** Hides every zone that is not listed, or none for null. */
  showOnly(zones: Iterable<number> | null): void {
    if (zones !== null && typeof zones?.[Symbol.iterator] !== 'function') {
      throw invalidOption('The visible zones', zones, 'a list of zone numbers, or null');
    }
    const wanted = this.#wanted.fill(zones ? ~0 : 0);
    for (const zone of zones ?? []) {
      wanted[checkInteger('A visible zone', zone, { min: 0, below: MAX_ZONES }) >>> 5] &= ~(1 << zone);
    }
    for (let word = 0; word < wanted.length; word++) if (wanted[word] !== this.#bits[word]) this.rows.touch(word);
    this.#bits.set(wanted);
  }
}
