import { invalidOption } from '../check.js';
import { Intake } from '../model/intake.js';
import type { FileSet } from './file-set.js';
import { onDemand } from './on-demand.js';
import { isData, type FileData, type GltfSource } from './options.js';
import { percentDecode, toUrl } from './urls.js';

/** The model's own file, and those that came with it. */
export interface Source {
  /** The file's name, without folders. */
  readonly name: string;
  readonly main: URL | FileData;
  readonly files?: FileSet;
}

const EXPECTED = 'a URL, bytes, a Blob, a DataTransfer, a list of Files, or file contents by path';
const UNNAMED = 'model';

/** Sorts out what a caller gave `loadGltf`. */
export async function openSource(source: GltfSource): Promise<Source> {
  if (typeof source === 'string' || source instanceof URL) {
    const main = toUrl('The source of loadGltf', source);
    const path = /^(data|blob):/.test(main.protocol) ? '' : percentDecode(main.pathname).normalize();
    return { name: path.split(/[\\/]/).findLast(Boolean) ?? UNNAMED, main };
  }
  if (isData(source)) return { name: (source as File).name || UNNAMED, main: source };
  const isListed = typeof source === 'object' && source !== null && Symbol.iterator in source;
  const isDrop = typeof DataTransfer === 'function' && source instanceof DataTransfer;
  if (!isListed && !isDrop && Object.prototype.toString.call(source) !== '[object Object]') {
    throw invalidOption('The source of loadGltf', source, EXPECTED);
  }

  // Copied before anything is awaited, as a `DataTransfer` empties when its event has been handled.
  const items: unknown[] = isDrop ? [...source.files] : isListed ? [...source] : Object.entries(source);
  const dropped = isDrop ? [...source.items].flatMap((item) => item.webkitGetAsEntry() ?? []) : [];
  const { FileSet } = await onDemand(
    new Intake(UNNAMED, 'file-invalid'),
    'more of the loader',
    import('./file-set.js'),
  );
  const files = await FileSet.open(items, dropped);
  return { name: files.name, main: files.main, files };
}
