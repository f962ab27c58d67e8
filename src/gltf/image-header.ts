import { latin1, viewOf, type Bytes } from './container.js';

/** What can be learnt about an image without decoding it. */
export interface ImageHeader {
  readonly mimeType: string;
  /** The longer side in pixels, or 0 if the header does not tell. */
  readonly side: number;
}

/** Each reads the longer side, and throws a RangeError if the file ends too soon. */
type Measure = (view: DataView) => number;

const PNG_END = 0x49454e44;
const JPEG_SCAN = 0xda;
const JPEG_END = 0xffd9;

const measurePng: Measure = (view) => {
  // Chunks are a length, a type, the data and a checksum.
  for (let at = 8; view.getUint32(at + 4) !== PNG_END;) at += view.getUint32(at) + 12;
  return Math.max(view.getUint32(16), view.getUint32(20));
};

const measureJpeg: Measure = (view) => {
  let side = 0;
  let at = 2;
  for (let marker; (marker = view.getUint8(at + 1)) !== JPEG_SCAN;) {
    // C0, C1 and C2 start the kinds of frame that browsers decode.
    if (marker >= 0xc0 && marker <= 0xc2) side = Math.max(view.getUint16(at + 5), view.getUint16(at + 7));
    at += view.getUint8(at) !== 0xff || marker === 0xff ? 1 : view.getUint16(at + 2) + 2;
  }
  for (let end = view.byteLength - 2; end > at; end--) if (view.getUint16(end) === JPEG_END) return side;
  throw new RangeError('No end marker.');
};

const measureWebp: Measure = (view) => {
  view.getUint8(view.getUint32(4, true) + 7);
  // Only the extended format, VP8X, can state more than 16,384 pixels.
  if (view.getUint8(15) !== 0x58) return 0;
  return Math.max(view.getUint32(23, true) >>> 8, view.getUint32(26, true) >>> 8) + 1;
};

const FORMATS: readonly (readonly [RegExp, string, Measure?])[] = [
  [/^\x89PNG/, 'png', measurePng],
  [/^\xff\xd8\xff/, 'jpeg', measureJpeg],
  [/^RIFF.{4}WEBP/s, 'webp', measureWebp],
  [/^\xabKTX 20/, 'ktx2', (view) => Math.max(view.getUint32(20, true), view.getUint32(24, true))],
  [/^.{4}ftypavi/s, 'avif'],
  [/^GIF8/, 'gif'],
  [/^BM/, 'bmp'],
];

/** Identifies an image by its bytes, since exporters often state the wrong type. */
export function readImageHeader(bytes: Bytes): ImageHeader | 'unknown' | 'truncated' {
  const start = latin1(bytes, 0, 12);
  const format = FORMATS.find(([signature]) => signature.test(start));
  if (!format) return 'unknown';
  try {
    return { mimeType: `image/${format[1]}`, side: format[2]?.(viewOf(bytes)) ?? 0 };
  } catch {
    return 'truncated';
  }
}
