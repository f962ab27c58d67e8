export type * from './material.js';
export type * from './model.js';
