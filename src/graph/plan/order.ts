import { KinegraphError } from '../../errors.js';
import { isAttachment, type FrameShape } from '../shape.js';
import { startsDefined, type Cells } from './cells.js';

/** A pass that has to run earlier, and the resource that makes it so. */
interface Dependency {
  readonly pass: number;
  readonly resource: string;
}

const NOBODY = -1;

/**
 * What each pass must wait for. A pass sees the last write declared before it. A reader declared before all writers
 * of a transient resource has nothing else to see, so it waits for the last of them.
 */
function findDependencies({ passes }: FrameShape, cells: Cells): Dependency[][] {
  const dependencies: Dependency[][] = passes.map(() => []);
  const writers = cells.owners.map(() => NOBODY);
  const readers: number[][] = cells.owners.map(() => []);
  const earlyReads: [pass: number, cell: number][] = [];

  const wait = (pass: number, earlier: number, cell: number): void => {
    if (earlier === NOBODY || earlier === pass) return;
    dependencies[pass].push({ pass: earlier, resource: cells.owners[cell].name });
  };
  const unwritten = (pass: number, cell: number, what: string, fix: string): KinegraphError =>
    new KinegraphError(
      'read-before-write',
      `Pass "${passes[pass].name}" uses "${cells.owners[cell].name}", which ${what} writes. ${fix}.`,
    );

  passes.forEach(({ uses }, pass) => {
    for (const use of uses) {
      for (const cell of cells.of(use)) {
        const undefinedSoFar = writers[cell] === NOBODY && !startsDefined(cells.owners[cell]);
        wait(pass, writers[cell], cell);
        if (use.access === 'read') {
          if (undefinedSoFar) earlyReads.push([pass, cell]);
          else readers[cell].push(pass);
          continue;
        }
        // An attachment with nothing to load is cleared.
        if (use.access === 'modify' && undefinedSoFar && !isAttachment(use)) {
          throw unwritten(
            pass,
            cell,
            'no earlier pass',
            'List it under writes, or create the buffer with zeroed: true',
          );
        }
        for (const reader of readers[cell].splice(0)) wait(pass, reader, cell);
        writers[cell] = pass;
      }
    }
  });
  for (const [pass, cell] of earlyReads) {
    if (writers[cell] === NOBODY)
      throw unwritten(pass, cell, 'no pass', 'Add a pass that does, or import the resource');
    wait(pass, writers[cell], cell);
  }
  return dependencies;
}

/** Every pass, in the order of declaration except where a pass has to move ahead of one that reads its result. */
export function orderPasses(shape: FrameShape, cells: Cells): number[] {
  const dependencies = findDependencies(shape, cells);
  const order: number[] = [];
  const states = shape.passes.map((): 'new' | 'open' | 'placed' => 'new');
  // Depth-first, on an explicit stack so that a long chain cannot overflow the call stack.
  const path: { pass: number; next: number }[] = [];
  const open = (pass: number): void => {
    states[pass] = 'open';
    path.push({ pass, next: 0 });
  };

  for (let root = 0; root < states.length; root++) {
    if (states[root] === 'new') open(root);
    while (path.length > 0) {
      const top = path[path.length - 1];
      const dependency = dependencies[top.pass].at(top.next++);
      if (!dependency) {
        states[top.pass] = 'placed';
        order.push(path.pop()!.pass);
      } else if (states[dependency.pass] === 'new') {
        open(dependency.pass);
      } else if (states[dependency.pass] === 'open') {
        const links = path.slice(path.findIndex(({ pass }) => pass === dependency.pass)).map(({ pass, next }) => {
          const awaited = dependencies[pass][next - 1];
          return `"${shape.passes[pass].name}" waits for "${shape.passes[awaited.pass].name}" over "${awaited.resource}"`;
        });
        throw new KinegraphError(
          'graph-cycle',
          `${links.join(', and ')}. Read last frame's value from a history instead.`,
        );
      }
    }
  }
  return order;
}
