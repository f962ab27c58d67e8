export * from './decompose.js';
export * from './normal-matrix.js';
export { decomposeQr, orthonormalize } from './qr.js';
export * from './rigid-inverse.js';
