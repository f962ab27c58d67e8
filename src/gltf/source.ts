import { invalidOption } from '../check.js';
import { KinegraphError } from '../errors.js';
import type { FileData, GltfSource } from './options.js';

/** The model's own file, and those that came with it. */
export interface Source {
  /** The file's name, without folders. */
  readonly name: string;
  readonly main: URL | FileData;
  /** The main file's path among `files`. */
  readonly path: string;
  readonly files: ReadonlyMap<string, FileData>;
}

const EXPECTED = 'a URL, bytes, a Blob, a DataTransfer, a list of Files, or file contents by path';

const isData = (value: unknown): value is FileData =>
  value instanceof ArrayBuffer || ArrayBuffer.isView(value) || value instanceof Blob;

/** Node's built-in module `id`, reached in a way that bundlers leave alone. Undefined in a browser. */
export function nodeModule<T>(id: string): T | undefined {
  return (globalThis as { process?: { getBuiltinModule?: (id: string) => T } }).process?.getBuiltinModule?.(id);
}

/** Undoes percent-encoding, unless the text was never encoded, as "100%.png" is not. */
export function percentDecode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** An absolute URL for what a caller wrote: relative to the page, or in Node a path. */
export function toUrl(name: string, location: string | URL): URL {
  const page = globalThis.document?.baseURI ?? globalThis.location?.href;
  // One letter before a colon is a Windows drive.
  const isPath = typeof location === 'string' && !page && !/^[a-z][\w+.-]+:/i.test(location);
  const url = isPath
    ? nodeModule<{ pathToFileURL(path: string): URL }>('node:url')?.pathToFileURL(location)
    : undefined;
  const isGiven = location instanceof URL || (typeof location === 'string' && location !== '');
  if (isGiven && (url || URL.canParse(location, page))) return url ?? new URL(location, page);
  throw invalidOption(name, location, 'a URL');
}

async function walk(entry: FileSystemEntry): Promise<[string, File][]> {
  if (entry.isFile)
    return [[entry.fullPath, await new Promise<File>((...settle) => (entry as FileSystemFileEntry).file(...settle))]];
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const found: [string, File][][] = [];
  for (;;) {
    // A reader hands out a folder in batches, and an empty one at the end.
    const batch = await new Promise<FileSystemEntry[]>((...settle) => reader.readEntries(...settle));
    if (batch.length === 0) return found.flat();
    found.push(...(await Promise.all(batch.map(walk))));
  }
}

/** Reads the list at once, as a `DataTransfer` empties when its event has been handled. */
async function listDrop({ items, files }: DataTransfer): Promise<Iterable<File | [string, File]>> {
  const entries = [...items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.some((entry) => entry.isDirectory)) return [...files];
  try {
    return (await Promise.all(entries.map(walk))).flat();
  } catch (cause) {
    throw new KinegraphError('file-missing', 'A dropped folder could not be read. Drop the files in it instead.', {
      cause,
    });
  }
}

function toEntry(item: unknown): [string, FileData] {
  const [path, data] = Array.isArray(item) ? item : [(item as File)?.webkitRelativePath || (item as File)?.name, item];
  if (typeof path !== 'string' || !isData(data))
    throw invalidOption('A file given to loadGltf', data, 'a File, or bytes under a path');
  return [path, data];
}

function segments(path: string): string[] {
  const parts: string[] = [];
  // macOS spells accents in file names as separate characters.
  for (const part of path.normalize().split(/[\\/]/)) {
    if (part === '..') parts.pop();
    else if (part && part !== '.') parts.push(part);
  }
  return parts;
}

const baseName = (path: string): string => segments(path).at(-1) ?? '';

/** Sorts out what a caller gave `loadGltf`. Of several models among the files, the one nearest the top is taken. */
export async function openSource(source: GltfSource): Promise<Source> {
  const alone = (main: Source['main'], name?: string): Source => ({
    name: name || 'model',
    main,
    path: '',
    files: new Map(),
  });
  if (typeof source === 'string' || source instanceof URL) {
    const url = toUrl('The source of loadGltf', source);
    return alone(url, /^(data|blob):/.test(url.protocol) ? '' : baseName(percentDecode(url.pathname)));
  }
  if (isData(source)) return alone(source, (source as File).name);
  const isListed = typeof source === 'object' && source !== null && Symbol.iterator in source;
  const isDrop = typeof DataTransfer === 'function' && source instanceof DataTransfer;
  if (!isListed && !isDrop && Object.prototype.toString.call(source) !== '[object Object]') {
    throw invalidOption('The source of loadGltf', source, EXPECTED);
  }

  const items: Iterable<unknown> = isDrop ? await listDrop(source) : isListed ? source : Object.entries(source);
  const files = new Map(Array.from(items, toEntry));
  // "._fox.glb" is where macOS keeps the attributes of "fox.glb".
  const models = [...files].filter(([path]) => /\.(gltf|glb|vrm)$/i.test(path) && !baseName(path).startsWith('._'));
  const [first] = models.sort(([a], [b]) => segments(a).length - segments(b).length);
  if (first) return { name: baseName(first[0]), main: first[1], path: first[0], files };
  const names = [...files.keys()].slice(0, 8).join(', ') || 'none';
  throw new KinegraphError(
    'file-missing',
    `There is no .gltf or .glb among the files (${names}). Include the model itself.`,
  );
}

/**
 * The paths among the source's files that fit a reference best: by the most trailing folders, and then by letter
 * case. Drops often lose their folders, and files made on Windows disagree about case.
 */
export function matchFiles({ path, files }: Source, uri: string): string[] {
  const wanted = [percentDecode(uri), uri, percentDecode(uri.replace(/[?#].*/, ''))].map((spelling) =>
    segments(`${path}/../${spelling}`).reverse(),
  );
  let best: string[] = [];
  let bestScore = 0;
  for (const candidate of files.keys()) {
    const parts = segments(candidate).reverse();
    const score = Math.max(...wanted.map((want) => similarity(want, parts)));
    if (score > bestScore) [best, bestScore] = [[], score];
    if (score === bestScore && score > 0) best.push(candidate);
  }
  return best;
}

/** 0 if two reversed paths end differently. Whole paths that agree beat all others, and case only breaks ties. */
function similarity(a: string[], b: string[]): number {
  let shared = 0;
  while (shared < a.length && a[shared].toLowerCase() === b[shared]?.toLowerCase()) shared++;
  if (shared === 0) return 0;
  const whole = shared === a.length && shared === b.length;
  const sameCase = a.slice(0, shared).every((part, i) => part === b[i]);
  return shared * 4 + Number(whole) * 2 + Number(sameCase);
}
