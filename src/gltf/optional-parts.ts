// Loaded on demand: the readers of what many files leave out. They are small, so they come in one request.
export { readCopies } from './copies.js';
export { readLightsAndCameras } from './lights-and-cameras.js';
export { createReferenceReader } from './references.js';
