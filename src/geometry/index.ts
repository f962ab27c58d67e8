export * from './box.js';
export * from './clip-polygon.js';
export type { Contact } from './contact.js';
export * from './effective-radius.js';
export * from './fit-bounds.js';
export * from './flat-meshes.js';
export {
  frustumContainsPoint,
  frustumFromMatrix,
  frustumIntersectsBox,
  frustumIntersectsSphere,
  type Frustum,
} from './frustum.js';
export {
  closestPointOnLine,
  closestPointOnSegment,
  closestPointsOfLines,
  closestPointsOfSegments,
  intersectLinePlane,
  intersectPlanes,
  intersectThreePlanes,
  lineDistance,
  type ClosestPoints,
  type Line,
} from './line.js';
export type { PrimitiveMesh } from './mesh-builder.js';
export * from './mesh-edges.js';
export * from './mesh-normals.js';
export type { TriangleMesh } from './mesh.js';
export * from './optics.js';
export * from './plane.js';
export type { Ray, RayHit } from './ray.js';
export { raycastBox, raycastPlane } from './raycast-flat.js';
export {
  raycastMesh,
  raycastTriangle,
  type MeshHit,
  type TriangleHit,
  type TriangleRaycastOptions,
} from './raycast-mesh.js';
export * from './raycast-round.js';
export * from './round-meshes.js';
export type * from './shapes.js';
export { closestPointOnTriangle } from './triangle.js';
