// Loaded on demand, with meshoptimizer's decoder.
import { MeshoptDecoder } from 'meshoptimizer/decoder';
import type { Bytes } from './container.js';
import type { Json } from './json.js';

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

function decompress(packing: Json, packed: Bytes): Bytes {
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
    MeshoptDecoder.decodeGltfBuffer(bytes, count, stride, packed, mode, packing.string('filter', 'NONE'));
  } catch (error) {
    throw packing.intake.error('decode-failed', `: ${packing.place} holds damaged data. Export the file again.`, error);
  }
  return bytes;
}

/** A function that unpacks a compressed buffer view, once its WebAssembly has compiled. */
export async function loadMeshoptDecoder(): Promise<(packing: Json, packed: Bytes) => Bytes> {
  await MeshoptDecoder.ready;
  return decompress;
}
