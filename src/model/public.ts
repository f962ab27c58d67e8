export { createMaterial } from './create-material.js';
export { createModel } from './create-model.js';
export type * from './description.js';
export type * from './material.js';
export type * from './model.js';
