// The package's main module also pulls in its encoder, so the decoder is imported from its own file, which has no types.
// tools/package/draco.ts builds it into the library.
declare module 'draco3dgltf/draco_decoder_gltf_nodejs.js' {
  import type { DecoderModule } from 'draco3dgltf';

  export default function createDecoderModule(options: {
    wasmBinary: Uint8Array;
    printErr: (text: string) => void;
  }): Promise<DecoderModule & { HEAPU8: Uint8Array<ArrayBuffer>; getPointer(object: unknown): number }>;
}
