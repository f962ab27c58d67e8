import { NodeIO } from '@gltf-transform/core';
import { ALL_EXTENSIONS, EXTMeshoptCompression, KHRDracoMeshCompression } from '@gltf-transform/extensions';
import draco from 'draco3dgltf';
import { MeshoptEncoder } from 'meshoptimizer/encoder';
import { Sample } from './sample.js';

export const COMPRESSIONS = ['Draco', 'meshopt'] as const;

/** The sample as a .glb, compressed by glTF-Transform. */
export async function compressedSample(name: (typeof COMPRESSIONS)[number]) {
  await MeshoptEncoder.ready;
  const encoders = { 'draco3d.encoder': await draco.createEncoderModule(), 'meshopt.encoder': MeshoptEncoder };
  const io = new NodeIO().registerExtensions(ALL_EXTENSIONS).registerDependencies(encoders);
  const document = await io.readBinary(new Sample().embed().glb());
  (name === 'Draco'
    ? document.createExtension(KHRDracoMeshCompression)
    : document.createExtension(EXTMeshoptCompression)
  ).setRequired(true);
  return io.writeBinary(document);
}
