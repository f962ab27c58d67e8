import { refuseImpostor, type Bytes, type Container } from './container.js';
import type { Json } from './json.js';
import { onDemand } from './on-demand.js';
import { subjectOf, type ReferenceReader } from './urls.js';

/** The bytes of a buffer view, and its stride, which is 0 for tightly packed data. */
export interface BufferView {
  readonly bytes: Bytes;
  readonly stride: number;
}

/** Gives the buffer view that `owner.bufferView` names, decompressed. */
export type ViewReader = (owner: Json) => BufferView;

const meshoptOf = (owner: Json): Json | undefined =>
  owner.extension('EXT_meshopt_compression') ?? owner.extension('KHR_meshopt_compression');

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
  const [decompress, loaded] = await Promise.all([
    views.some(meshoptOf)
      ? onDemand(
          root.intake,
          'the meshopt decoder',
          import('./meshopt.js').then(({ loadMeshoptDecoder }) => loadMeshoptDecoder()),
        )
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
      return { bytes: packing ? decompress!(packing, bytes) : bytes, stride: view.count('byteStride', 0) };
    });
  };
}
