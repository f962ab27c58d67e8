export type { WaterTimingOptions } from './clock.js';
export type { WaterBoundary, WaterGridOptions, WaterRegion } from './grid.js';
export type { WaterPoke, WaterWake } from './pokes.js';
export type { WaterSamples } from './queries.js';
export { waterDisturbanceWgsl, waterWgsl, type WaterSource, type WaterSurface } from './surface.js';
export { Water, type WaterOptions } from './water.js';
