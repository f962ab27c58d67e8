// Loaded on demand. The decoder's WebAssembly is inlined here, because no way of locating a file beside a module works
// under every bundler and in Node.
import createDecoderModule from 'draco3dgltf/draco_decoder_gltf_nodejs.js';
import wasmUri from 'draco3dgltf/draco_decoder_gltf.wasm?url&inline';
import { KinegraphError } from '../errors.js';
import { layoutOf, unpack, type AccessorType } from './accessors.js';
import type { Bytes } from './container.js';
import { decodeDataUri } from './data-uri.js';
import type { Json } from './json.js';

/** A decoded mesh. */
export interface DracoMesh {
  readonly vertexCount: number;
  readonly indices: Uint32Array<ArrayBuffer>;
  /** The attribute with a unique id, read as `Accessors.floats` would read `accessor`. */
  attribute(id: number, accessor: Json, types: readonly AccessorType[], fraction?: boolean): Float32Array;
}

/** Decodes `bytes`, and lends the mesh to `use`. `owner` is blamed for damage. */
export type DracoDecoder = <T>(owner: Json, bytes: Bytes, use: (mesh: DracoMesh) => T) => T;

const DATA_TYPES = {
  5120: 'DT_INT8',
  5121: 'DT_UINT8',
  5122: 'DT_INT16',
  5123: 'DT_UINT16',
  5125: 'DT_UINT32',
  5126: 'DT_FLOAT32',
} as const;

/** A decoder with memory of its own, which goes when the load is over, and which a damaged file cannot spoil for others. */
export async function createDracoDecoder(): Promise<DracoDecoder> {
  const draco = await createDecoderModule({ wasmBinary: decodeDataUri(wasmUri), printErr: () => {} });

  function copyOut(length: number, fill: (pointer: number) => unknown): Bytes {
    const pointer = draco._malloc(length);
    if (!pointer || !fill(pointer)) throw new Error('The mesh does not match its accessors.');
    const bytes = draco.HEAPU8.slice(pointer, pointer + length);
    draco._free(pointer);
    return bytes;
  }

  return (owner, bytes, use) => {
    const [decoder, buffer, mesh] = [new draco.Decoder(), new draco.DecoderBuffer(), new draco.Mesh()];
    try {
      buffer.Init(new Int8Array(bytes.buffer, bytes.byteOffset, bytes.length), bytes.length);
      const status = decoder.DecodeBufferToMesh(buffer, mesh);
      if (!status.ok()) throw new Error(status.error_msg());
      const vertexCount = mesh.num_points();
      const indexBytes = mesh.num_faces() * 12;
      owner.intake.spend(owner.place, indexBytes + vertexCount * 16);
      const result = use({
        vertexCount,
        indices: new Uint32Array(
          copyOut(indexBytes, (to) => decoder.GetTrianglesUInt32Array(mesh, indexBytes, to)).buffer,
        ),
        attribute(id, accessor, types, fraction) {
          const layout = { ...layoutOf(accessor, types, fraction), count: vertexCount };
          const attribute = decoder.GetAttributeByUniqueId(mesh, id);
          if (!draco.getPointer(attribute)) throw new Error(`There is no attribute ${id}.`);
          const type = draco[DATA_TYPES[accessor.count('componentType') as keyof typeof DATA_TYPES]];
          const length = vertexCount * layout.width * layout.component.bytes;
          const packed = copyOut(length, (to) =>
            decoder.GetAttributeDataArrayForAllPoints(mesh, attribute, type, length, to),
          );
          return owner.intake.own(unpack(accessor, layout, { bytes: packed, stride: 0 }, 0, Float32Array));
        },
      });
      for (const object of [mesh, buffer, decoder]) draco.destroy(object);
      return result;
    } catch (error) {
      if (error instanceof KinegraphError) throw error;
      throw owner.intake.error('decode-failed', `: ${owner.place} holds damaged data. Export the file again.`, error);
    }
  };
}
