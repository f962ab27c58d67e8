import { KinegraphError } from '../errors.js';
import type { Intake } from '../model/intake.js';
import type { Bytes } from './container.js';
import { MAX_BYTES, unpackAllowance, type FileData, type LoadGltfOptions } from './options.js';
import { nodeModule } from './urls.js';

interface FileSystem {
  readFile(url: URL, options: { signal: AbortSignal }): Promise<Bytes>;
  stat(url: URL): Promise<{ size: number; isFile(): boolean }>;
}

/** A file's bytes, and for a request, the URL that answered it. */
export interface Download {
  readonly bytes: Bytes;
  readonly url?: URL;
}

/** Reports that a file has `loaded` bytes so far, of `expected`. */
type Report = (loaded: number, expected: number) => void;

/** Browsers fail requests outright when many hundreds are open. */
const LANES = 16;

function toBytes(data: ArrayBuffer | ArrayBufferView): Bytes {
  return ArrayBuffer.isView(data)
    ? new Uint8Array(data.buffer as ArrayBuffer, data.byteOffset, data.byteLength)
    : new Uint8Array(data);
}

async function readBody(response: Response, report: Report): Promise<Bytes> {
  const expected = Number(response.headers.get('content-length')) || 0;
  const chunks: Bytes[] = [];
  let length = 0;
  report(0, expected);
  const reader = response.body?.getReader();
  for (let chunk; (chunk = (await reader?.read())?.value);) {
    chunks.push(chunk);
    report((length += chunk.length), expected);
  }
  const bytes = new Uint8Array(length);
  for (const chunk of chunks.reverse()) bytes.set(chunk, (length -= chunk.length));
  return bytes;
}

/** Reads the files of one model, and raises its allowance as their bytes arrive. */
export class Downloads {
  #loaded = 0;
  #total = 0;
  #requests = 0;
  readonly #lanes: Promise<unknown>[] = [];
  readonly #intake: Intake;
  readonly #options: LoadGltfOptions;
  readonly #signal: AbortSignal;

  constructor(intake: Intake, options: LoadGltfOptions, signal: AbortSignal) {
    this.#intake = intake;
    this.#options = options;
    this.#signal = signal;
  }

  /** Reads one file. In messages, `subject` follows the model's name. `sizeHint` feeds progress until more is known. */
  read(subject: string, from: URL | FileData, redirect: RequestRedirect = 'follow', sizeHint = 0): Promise<Download> {
    const report = this.#track(subject, sizeHint);
    const lane = this.#requests++ % LANES;
    const download = Promise.resolve(this.#lanes[lane]).then(async () => {
      this.#signal.throwIfAborted();
      const result = await this.#open(subject, from, redirect, report).catch((error: unknown) => {
        throw this.#explain(subject, from, error);
      });
      report(result.bytes.length, result.bytes.length);
      return result;
    });
    this.#lanes[lane] = download;
    return download;
  }

  #track(subject: string, sizeHint: number): Report {
    const { maxBytes = MAX_BYTES, onProgress } = this.#options;
    let [counted, size] = [0, sizeHint];
    this.#total += size;
    return (loaded, expected) => {
      this.#signal.throwIfAborted();
      const known = Math.max(loaded, expected || (loaded ? size : 0));
      this.#loaded += loaded - counted;
      this.#total += known - size;
      [counted, size] = [loaded, known];
      if (Math.max(this.#loaded, expected) > maxBytes) {
        throw this.#intake.error(
          'limit-exceeded',
          `${subject} takes the model past ${maxBytes} bytes. If you trust it, raise maxBytes.`,
        );
      }
      this.#intake.allowance = unpackAllowance(this.#options, this.#loaded);
      onProgress?.({ loaded: this.#loaded, total: this.#total });
    };
  }

  async #open(subject: string, from: URL | FileData, redirect: RequestRedirect, report: Report): Promise<Download> {
    if (from instanceof Blob) {
      report(0, from.size);
      return { bytes: toBytes(await from.arrayBuffer()) };
    }
    if (!(from instanceof URL)) return { bytes: toBytes(from) };

    const signal = this.#signal;
    const disk = from.protocol === 'file:' && nodeModule<FileSystem>('node:fs/promises');
    if (disk) {
      const entry = await disk.stat(from);
      if (!entry.isFile()) throw new Error('it is not a regular file');
      report(0, entry.size);
      return { bytes: toBytes(await disk.readFile(from, { signal })), url: from };
    }

    const response = await (this.#options.fetch ?? fetch)(from.href, { signal, redirect });
    const { ok, status, type } = response;
    if (ok) return { bytes: await readBody(response, report), url: response.redirected ? new URL(response.url) : from };
    if (redirect === 'manual' && (type === 'opaqueredirect' || (status >= 300 && status < 400))) {
      throw this.#intake.error(
        'url-refused',
        `${subject} is redirected, which would get around allowUrl. Refer to its final URL.`,
      );
    }
    throw this.#intake.error(
      'fetch-failed',
      `${subject} was answered with HTTP ${status} from ${from.href}. Check the URL.`,
    );
  }

  #explain(subject: string, from: URL | FileData, error: unknown): KinegraphError {
    if (error instanceof KinegraphError) return error;
    const reason = error instanceof Error ? error.message : 'no reason was given';
    if (from instanceof URL && from.protocol !== 'file:') {
      const advice = 'Check the URL, the connection and, for another origin, its CORS headers.';
      return this.#intake.error(
        'fetch-failed',
        `${subject} could not be fetched from ${from.href.slice(0, 200)} (${reason}). ${advice}`,
        error,
      );
    }
    return this.#intake.error(
      'file-missing',
      `${subject} could not be read (${reason}). Check that the file is there.`,
      error,
    );
  }
}
