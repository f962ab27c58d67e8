import { refuseImpostor, type Bytes, type Container } from './container.js';
import type { Json } from './json.js';
import { subjectOf, type ReferenceReader } from './references.js';

/** The bytes of a buffer view, and its stride, which is 0 for tightly packed data. */
export interface BufferView {
  readonly bytes: Bytes;
  readonly stride: number;
}

/** Gives the buffer view that `owner.bufferView` names, decompressed. */
export type ViewReader = (owner: Json) => BufferView;

type MeshoptDecoder = typeof import('meshoptimizer/decoder').MeshoptDecoder;

/** For each meshopt mode and filter, the strides that it is defined for. The decoder does not check them. */
const MESHOPT_STRIDES: Record<string, (stride: number) => boolean> = {
  ATTRIBUTES: (stride) => stride > 0 && stride % 4 === 0 && stride <= 256,
  TRIANGLES: (stride) => stride === 2 || stride === 4,
  INDICES: (stride) => stride === 2 || stride === 4,
};
const MESHOPT_FILTERS: typeof MESHOPT_STRIDES = {
  NONE: () => true,
  OCTAHEDRAL: (stride) => stride === 4 || stride === 8,
  QUATERNION: (stride) => stride === 8,
  EXPONENTIAL: (stride) => stride % 4 === 0,
  COLOR: (stride) => stride === 4 || stride === 8,
};

const meshoptOf = (owner: Json): Json | undefined =>
  owner.extension('EXT_meshopt_compression') ?? owner.extension('KHR_meshopt_compression');

/** The module that `load` imports on demand, whose download can fail like any other. */
export async function loadDecoder<T>(root: Json, name: string, load: () => Promise<T>): Promise<T> {
  try {
    return await load();
  } catch (error) {
    throw root.intake.error(
      'fetch-failed',
      ` needs ${name}, which did not load. Check the connection, and that WebAssembly is allowed.`,
      error,
    );
  }
}

async function loadBuffer(buffer: Json, binary: Bytes | undefined, readReference: ReferenceReader): Promise<Bytes> {
  const { intake } = buffer;
  const length = buffer.count('byteLength');
  const bytes = buffer.has('uri') ? await readReference(buffer, length) : binary;
  if (!bytes) throw buffer.invalid('uri', 'is missing, and the file has no binary chunk for it');
  if (bytes.length !== length) refuseImpostor(intake, subjectOf(buffer), bytes);
  if (bytes.length >= length) return bytes;
  throw intake.error(
    'file-truncated',
    `${subjectOf(buffer)} is cut off: it has ${bytes.length} bytes, and needs ${length}. Copy or export it again.`,
  );
}

function slice(range: Json, buffer: Bytes): Bytes {
  const start = range.count('byteOffset', 0);
  const end = start + range.count('byteLength');
  if (end <= buffer.length) return buffer.subarray(start, end);
  throw range.intake.invalid(range.place, `ends at byte ${end}, past the ${buffer.length} of its buffer`);
}

function decompress(decoder: MeshoptDecoder, packing: Json, packed: Bytes): Bytes {
  const count = packing.count('count');
  const stride = packing.count('byteStride');
  const fits =
    packing.choice('mode', MESHOPT_STRIDES)(stride) && packing.choice('filter', MESHOPT_FILTERS, 'NONE')(stride);
  if (!fits) throw packing.invalid('byteStride', `is ${stride}, which does not fit its mode and filter`);
  const mode = packing.string('mode');
  if (mode === 'TRIANGLES' && count % 3) throw packing.invalid('count', 'must be a multiple of 3');
  packing.intake.spend(packing.place, count * stride);
  const bytes = new Uint8Array(count * stride);
  try {
    decoder.decodeGltfBuffer(bytes, count, stride, packed, mode, packing.string('filter', 'NONE'));
  } catch (error) {
    throw packing.intake.error('decode-failed', `: ${packing.place} holds damaged data. Export the file again.`, error);
  }
  return bytes;
}

/** Loads the buffers that views use, which leaves out the fallbacks of compressed ones. */
export async function loadBufferViews(
  { root, binary }: Container,
  readReference: ReferenceReader,
): Promise<ViewReader> {
  const views = root.list('bufferViews');
  const buffers = root.list('buffers');
  const rangeOf = (view: Json): Json => meshoptOf(view) ?? view;
  const bufferOf = (view: Json): Json => rangeOf(view).pick('buffer', buffers, 'buffers');
  const used = [...new Set(views.map(bufferOf))];
  const [decoder, loaded] = await Promise.all([
    views.some(meshoptOf)
      ? loadDecoder(root, 'the meshopt decoder', async () => {
          const { MeshoptDecoder } = await import('meshoptimizer/decoder');
          return MeshoptDecoder.ready.then(() => MeshoptDecoder);
        })
      : undefined,
    Promise.all(
      used.map(
        async (buffer) =>
          [buffer, await loadBuffer(buffer, buffer === buffers[0] ? binary : undefined, readReference)] as const,
      ),
    ),
  ]);
  const contents = new Map(loaded);

  return (owner) => {
    const view = owner.pick('bufferView', views, 'buffer views');
    return root.intake.once([view], () => {
      const packing = meshoptOf(view);
      const bytes = slice(packing ?? view, contents.get(bufferOf(view))!);
      return { bytes: packing ? decompress(decoder!, packing, bytes) : bytes, stride: view.count('byteStride', 0) };
    });
  };
}
