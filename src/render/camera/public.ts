export { Camera, type FramedBounds, type PixelRectangle } from './camera.js';
export type { DepthOffset, Lens } from './lens.js';
export type { CameraOptics, FrustumSides } from './optics.js';
export { cubeFaces, stereoPair, type StereoOptions } from './rigs.js';
