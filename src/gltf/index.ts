export { loadGltf } from './load-gltf.js';
export type { FileData, GltfSource, Ktx2Transcoder, LoadGltfOptions, LoadProgress } from './options.js';
