import { checkInteger, invalidOption } from '../../check.js';
import { KinegraphError } from '../../errors.js';

/** An equirectangular image: its centre is towards +X and its top towards +Y. */
export interface Panorama {
  /** Pixels around the horizon. */
  readonly width: number;
  /** Pixels from the zenith to the nadir. */
  readonly height: number;
  /** Rows of linear rgba from the top. Alpha is ignored. */
  readonly data: Float32Array;
}

/** A Radiance .hdr file: its URL, or its contents. */
export type HdrSource = string | URL | Blob | ArrayBuffer | ArrayBufferView;

/** The widest texture of a default device. */
const MAX_SIDE = 8192;
/** More than any header that real files bring. */
const HEADER_BYTES = 16384;
/** Run-length coding packs 127 pixels into no fewer than 8 bytes. */
const MOST_PIXELS_PER_BYTE = 16;
const CARRIAGE_RETURN = 13;

async function download(url: string | URL): Promise<ArrayBuffer> {
  try {
    const response = await fetch(url);
    if (!response.ok) throw new Error(`status ${response.status}`);
    return await response.arrayBuffer();
  } catch (cause) {
    const message = `"${String(url)}" could not be fetched (${(cause as Error).message}). Check the URL and the server.`;
    throw new KinegraphError('fetch-failed', message, { cause });
  }
}

async function bytesOf(source: HdrSource): Promise<Uint8Array> {
  if (typeof source === 'string' || source instanceof URL) return new Uint8Array(await download(source));
  if (source instanceof Blob) return new Uint8Array(await source.arrayBuffer());
  if (source instanceof ArrayBuffer) return new Uint8Array(source);
  if (ArrayBuffer.isView(source)) return new Uint8Array(source.buffer, source.byteOffset, source.byteLength);
  throw invalidOption('An .hdr file', source, 'a URL, bytes or a Blob');
}

/** Whether run-length coded rows stop short. The decoder would leave the missing pixels black. */
function endsEarly(rows: Uint8Array, width: number, height: number): boolean {
  if (width < 8 || rows[0] !== 2 || rows[1] !== 2 || rows[2] >= 128) return false;
  let at = 0;
  for (let row = 0; row < height; row++) {
    // Four bytes open a row. A count above 128 repeats one byte, and any other is followed by that many.
    at += 4;
    for (let filled = 0; filled < 4 * width;) {
      if (at >= rows.length) return true;
      const count = rows[at];
      filled += count > 128 ? count - 128 : count;
      at += count > 128 ? 2 : 1 + count;
    }
  }
  return at > rows.length;
}

/** Refuses what is no .hdr file, is cut off, or claims a size that must not be allocated. Returns the header's length. */
function checkHeader(name: string, bytes: Uint8Array): number {
  const header = new TextDecoder('latin1').decode(bytes.subarray(0, HEADER_BYTES));
  const size = header.startsWith('#?') && /^\s*-Y\s+(\d+)\s+\+X\s+(\d+)/m.exec(header);
  if (!size) {
    throw new KinegraphError(
      'file-unrecognized',
      `${name} is not a Radiance picture with rows from the top. Export it as .hdr.`,
    );
  }
  const [height, width] = [Number(size[1]), Number(size[2])];
  if (Math.max(width, height) > MAX_SIDE) {
    throw new KinegraphError(
      'limit-exceeded',
      `${name} is ${width}x${height}. Scale it to at most ${MAX_SIDE} a side.`,
    );
  }
  const rows = bytes.subarray(header.indexOf('\n', size.index + size[0].length) + 1);
  if (width * height > bytes.length * MOST_PIXELS_PER_BYTE || endsEarly(rows, width, height)) {
    throw new KinegraphError('file-truncated', `${name} is too short for ${width}x${height} pixels. Copy it again.`);
  }
  return bytes.length - rows.length;
}

/** The decoder takes only LF as the end of a header's line. */
function withoutCarriageReturns(bytes: Uint8Array, headerLength: number): Uint8Array {
  const header = bytes.subarray(0, headerLength).filter((byte) => byte !== CARRIAGE_RETURN);
  if (header.length === headerLength) return bytes;
  const file = new Uint8Array(bytes.subarray(headerLength - header.length));
  file.set(header);
  return file;
}

export async function loadHdr(source: HdrSource): Promise<Panorama> {
  const name = typeof source === 'string' || source instanceof URL ? `"${String(source)}"` : 'The .hdr file';
  const bytes = await bytesOf(source);
  const file = withoutCarriageReturns(bytes, checkHeader(name, bytes));
  const { readHdr } = await import('hdrify');
  try {
    return readHdr(file, { headerStrict: false });
  } catch (cause) {
    throw new KinegraphError('decode-failed', `${name} is damaged (${(cause as Error).message}). Export it again.`, {
      cause,
    });
  }
}

export function checkPanorama(panorama: Panorama): Panorama {
  const width = checkInteger('Panorama width', panorama?.width, { min: 1 });
  const height = checkInteger('Panorama height', panorama.height, { min: 1 });
  const { data } = panorama;
  if (data instanceof Float32Array && data.length === 4 * width * height && data.every(Number.isFinite)) {
    return { width, height, data };
  }
  throw invalidOption('Panorama data', data, `a Float32Array of ${4 * width * height} finite numbers`);
}
