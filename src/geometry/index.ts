export * from './box.js';
export * from './clip-polygon.js';
export * from './flat-meshes.js';
export {
  frustumContainsPoint,
  frustumFromMatrix,
  frustumIntersectsBox,
  frustumIntersectsSphere,
  type Frustum,
} from './frustum.js';
export type { PrimitiveMesh } from './mesh-builder.js';
export * from './mesh-edges.js';
export * from './mesh-normals.js';
export type { TriangleMesh } from './mesh.js';
export * from './plane.js';
export type { Ray, RayHit } from './ray.js';
export * from './round-meshes.js';
export type * from './shapes.js';
