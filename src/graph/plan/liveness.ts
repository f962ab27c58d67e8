import type { FrameShape, Use } from '../shape.js';
import { startsDefined, type Cells } from './cells.js';

export interface Liveness {
  /** The passes that run, in order. */
  readonly order: number[];
  /** Writes whose result nothing reads. An attachment among them need not be stored. */
  readonly unread: Set<Use>;
  /** Uses that come before any contents. An attachment among them has nothing to load. */
  readonly unwritten: Set<Use>;
}

/** Drops the passes whose results nobody uses: backward liveness analysis, as a compiler does it for variables. */
export function findLiveness({ passes }: FrameShape, cells: Cells, fullOrder: readonly number[]): Liveness {
  // What outlives the frame is needed at its end.
  const needed = cells.owners.map(({ lifetime }) => lifetime !== 'transient');
  const order: number[] = [];
  const unread = new Set<Use>();
  for (const pass of fullOrder.toReversed()) {
    const { uses, sideEffects } = passes[pass];
    const outputs = uses.filter(({ access }) => access !== 'read');
    const wasted = outputs.filter((use) => !cells.of(use).some((cell) => needed[cell]));
    if (wasted.length === outputs.length && !sideEffects) continue;
    order.push(pass);
    for (const use of wasted) unread.add(use);
    for (const use of uses) for (const cell of cells.of(use)) needed[cell] = use.access !== 'write';
  }
  order.reverse();

  const defined = cells.owners.map(startsDefined);
  const unwritten = new Set<Use>();
  for (const use of order.flatMap((pass) => passes[pass].uses)) {
    for (const cell of cells.of(use)) {
      if (!defined[cell]) unwritten.add(use);
      defined[cell] = true;
    }
  }
  return { order, unread, unwritten };
}
