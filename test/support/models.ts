// The public glTF models, for tests in Node and in the browser.
import { inject } from 'vitest';

declare module 'vitest' {
  interface ProvidedContext {
    modelsFolder: string;
    modelFiles: string[];
  }
}

/** Every .gltf and .glb, as in "Fox/Fox.glb". */
export const modelFiles = inject('modelFiles').filter((path) => /\.(gltf|glb)$/.test(path));

/** For `describe.skipIf(!hasModels)`. */
export const hasModels = modelFiles.length > 0;

/** Where a browser test fetches a file. */
export const modelUrl = (path: string) => `/models/${encodeURI(path)}`;

/** Where a Node test reads a file. */
export const modelPath = (path: string) => `${inject('modelsFolder')}/${path}`;
