import type { Intake } from '../model/intake.js';
import { Json } from './json.js';

/** Bytes that no other thread shares. */
export type Bytes = Uint8Array<ArrayBuffer>;

/** The two parts of a .glb. A .gltf has only the first. */
export interface Container {
  readonly root: Json;
  readonly binary: Bytes | undefined;
}

const HEADER_BYTES = 12;
const CHUNK_HEADER_BYTES = 8;
const JSON_CHUNK = 0x4e4f534a;
const BINARY_CHUNK = 0x004e4942;
const FETCH_AGAIN = 'Download or export it again.';

/** What people give us by mistake, by how it starts. */
const IMPOSTORS: readonly (readonly [RegExp, string])[] = [
  [
    /^\s*<[!?a-z][\s!-~]{10}/i,
    'an HTML or XML page. Check the URL: a server may answer for a missing file with a page',
  ],
  [/^version \S+git-lfs/, 'a Git LFS pointer. Run "git lfs pull" to get the file itself'],
  [/^(PK\cC\cD|\p{Cc}\ufffd\cH)/u, 'a zip or gzip archive. Unpack it first'],
  [/^(Kaydara FBX|BLENDER)/, 'an FBX or Blender file. Export it as glTF 2.0'],
];

export const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** A few bytes as one character each, for comparing with signatures. */
export const latin1 = (bytes: Uint8Array, start: number, end: number): string =>
  String.fromCharCode(...bytes.subarray(start, end));

/** JSON starts with an ASCII character, so UTF-16 shows in its first two bytes, with or without a byte-order mark. */
function encodingOf([first, second]: Bytes): string {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second > 0) ? 'utf-16be' : 'utf-8';
}

/** Refuses a well-known wrong kind of file. `subject` follows the model's name, and is empty for the model itself. */
export function refuseImpostor(intake: Intake, subject: string, bytes: Bytes): void {
  const start = new TextDecoder(encodingOf(bytes)).decode(bytes.subarray(0, 256));
  const impostor = IMPOSTORS.find(([pattern]) => pattern.test(start));
  if (impostor) throw intake.error('file-unrecognized', `${subject} is ${impostor[1]}.`);
}

/** Whether every bracket and string that the text opens is closed. */
function isBalanced(text: string): boolean {
  let depth = 0;
  let quoted = false;
  for (let i = 0; i < text.length; i++) {
    if (text[i] === '\\') i++;
    else if (text[i] === '"') quoted = !quoted;
    else if (!quoted) depth += Number(text[i] === '{') - Number(text[i] === '}');
  }
  return depth <= 0;
}

function decodeText(intake: Intake, bytes: Bytes): string {
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    intake.warn('encoding', 'The JSON is not valid UTF-8, so some names may be garbled. Save the file as UTF-8.');
    return new TextDecoder(encoding).decode(bytes);
  }
}

function parseJson(intake: Intake, bytes: Bytes): Json {
  const text = decodeText(intake, bytes).trimStart();
  if (!text.startsWith('{')) {
    refuseImpostor(intake, '', bytes);
    throw intake.error(
      'file-unrecognized',
      ' is neither a .glb nor the JSON of a .gltf. Export the model as glTF 2.0.',
    );
  }
  // Some writers pad with zeros in place of spaces, and old editors end a file with Ctrl-Z.
  let end = text.length;
  while (text.charCodeAt(end - 1) <= 32) end--;
  try {
    return new Json(intake, '', JSON.parse(text.slice(0, end)));
  } catch (error) {
    if (!isBalanced(text))
      throw intake.error('file-truncated', ` ends in the middle of its JSON. ${FETCH_AGAIN}`, error);
    throw intake.invalid('the JSON', `does not parse (${(error as Error).message})`);
  }
}

function checkVersion(intake: Intake, version: string, supported: boolean): void {
  if (supported) return;
  throw intake.error(
    'version-unsupported',
    ` needs glTF ${version}, and only 2.0 is read. Export or convert it to glTF 2.0.`,
  );
}

function parseGlb(intake: Intake, bytes: Bytes): Container {
  const view = viewOf(bytes);
  const need = (length: number): void => {
    if (length <= bytes.length) return;
    throw intake.error(
      'file-truncated',
      ` is cut off: it has ${bytes.length} bytes, and needs ${length}. ${FETCH_AGAIN}`,
    );
  };
  need(HEADER_BYTES);
  const version = view.getUint32(4, true);
  checkVersion(intake, `${version}.0`, version === 2);
  const length = view.getUint32(8, true);
  need(length);

  const chunks = new Map<number, Bytes>();
  for (let at = HEADER_BYTES; at + CHUNK_HEADER_BYTES <= length && !chunks.has(BINARY_CHUNK);) {
    const start = at + CHUNK_HEADER_BYTES;
    const type = view.getUint32(at + 4, true);
    at = start + view.getUint32(at, true);
    need(at);
    if (type === JSON_CHUNK || type === BINARY_CHUNK) chunks.set(type, bytes.subarray(start, at));
  }
  const json = chunks.get(JSON_CHUNK);
  if (!json) throw intake.invalid('the JSON chunk', 'is missing');
  return { root: parseJson(intake, json), binary: chunks.get(BINARY_CHUNK) };
}

/** Tells a .glb from a .gltf by its bytes, parses it, and checks that it is glTF 2. */
export function parseContainer(intake: Intake, bytes: Bytes): Container {
  if (bytes.length === 0) throw intake.error('file-truncated', ` is empty. ${FETCH_AGAIN}`);
  const container = 'glTF'.startsWith(latin1(bytes, 0, 4))
    ? parseGlb(intake, bytes)
    : { root: parseJson(intake, bytes), binary: undefined };
  const { root } = container;
  // In glTF 1.0, `asset` was optional, and collections were dictionaries.
  checkVersion(intake, '1.0', root.has('asset') || !root.has('meshes') || Array.isArray(root.raw('meshes')));
  if (!root.has('asset'))
    throw intake.error('file-unrecognized', ' is JSON, but not glTF: it has no "asset". Check the path.');
  const asset = root.object('asset');
  const version =
    typeof asset.raw('version') === 'number' ? asset.number('version').toFixed(1) : asset.string('version');
  checkVersion(intake, version, Number.parseInt(version) === 2);
  const minimum = asset.string('minVersion', '2.0');
  checkVersion(intake, minimum, Number.parseFloat(minimum) <= 2);
  return container;
}
