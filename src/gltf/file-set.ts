// Loaded on demand, for a model that is given as several files.
import { invalidOption } from '../check.js';
import { KinegraphError } from '../errors.js';
import type { Intake } from '../model/intake.js';
import { isData, type FileData } from './options.js';
import { percentDecode } from './urls.js';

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

async function listFolders(entries: readonly FileSystemEntry[]): Promise<[string, File][]> {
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

/** 0 if two reversed paths end differently. Whole paths that agree beat all others, and case only breaks ties. */
function similarity(a: string[], b: string[]): number {
  let shared = 0;
  while (shared < a.length && a[shared].toLowerCase() === b[shared]?.toLowerCase()) shared++;
  if (shared === 0) return 0;
  const whole = shared === a.length && shared === b.length;
  const sameCase = a.slice(0, shared).every((part, i) => part === b[i]);
  return shared * 4 + Number(whole) * 2 + Number(sameCase);
}

/**
 * The paths that best fit a reference in the file `from`: by the most trailing folders, and then by letter
 * case. Drops often lose their folders, and files made on Windows disagree about case.
 */
function matchFiles(paths: Iterable<string>, from: string, uri: string): string[] {
  const wanted = [percentDecode(uri), uri, percentDecode(uri.replace(/[?#].*/, ''))].map((spelling) =>
    segments(`${from}/../${spelling}`).reverse(),
  );
  let best: string[] = [];
  let bestScore = 0;
  for (const candidate of paths) {
    const parts = segments(candidate).reverse();
    const score = Math.max(...wanted.map((want) => similarity(want, parts)));
    if (score > bestScore) [best, bestScore] = [[], score];
    if (score === bestScore && score > 0) best.push(candidate);
  }
  return best;
}

/** A model's own file among those that came with it. Of several models, the one nearest the top is taken. */
export class FileSet {
  /** Of the model's file, without folders. */
  readonly name: string;
  readonly main: FileData;
  readonly #path: string;
  readonly #files: ReadonlyMap<string, FileData>;

  private constructor(files: ReadonlyMap<string, FileData>) {
    // "._fox.glb" is where macOS keeps the attributes of "fox.glb".
    const models = [...files].filter(([path]) => /\.(gltf|glb|vrm)$/i.test(path) && !baseName(path).startsWith('._'));
    const [first] = models.sort(([a], [b]) => segments(a).length - segments(b).length);
    if (!first) {
      const names = [...files.keys()].slice(0, 8).join(', ') || 'none';
      throw new KinegraphError(
        'file-missing',
        `There is no .gltf or .glb among the files (${names}). Include the model itself.`,
      );
    }
    [this.#path, this.main] = first;
    this.name = baseName(this.#path);
    this.#files = files;
  }

  /** `items` are `File`s, or pairs of path and contents. Where `dropped` has a folder, it stands in for them. */
  static async open(items: readonly unknown[], dropped: readonly FileSystemEntry[]): Promise<FileSet> {
    const hasFolders = dropped.some((entry) => entry.isDirectory);
    return new FileSet(new Map(hasFolders ? await listFolders(dropped) : items.map(toEntry)));
  }

  /** The file that a reference in the model means, if there is one. In messages, `subject` follows the model's name. */
  find(intake: Intake, subject: string, uri: string): FileData | undefined {
    const matches = matchFiles(this.#files.keys(), this.#path, uri);
    if (matches.length <= 1) return this.#files.get(matches[0]);
    throw intake.error(
      'file-missing',
      `${subject} could be any of ${matches.slice(0, 8).join(', ')}. Pass the files with their folders.`,
    );
  }
}
