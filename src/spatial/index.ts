export * from './bsp-tree.js';
export * from './octree.js';
export * from './zone-map.js';
