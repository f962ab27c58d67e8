export { Billboards, type BillboardItems, type BillboardsOptions } from './billboards.js';
export type { SpriteImage } from './drawing/image.js';
export type { SpriteItemSource } from './drawing/item-sprites.js';
export type { FacingOptions } from './drawing/orientation.js';
export type { FlipBookOptions, SpriteStyleOptions } from './drawing/style.js';
export type {
  ParticleCurve,
  ParticleFlipBook,
  ParticlesChanges,
  ParticlesHandles,
  ParticlesOptions,
  ParticleTrigger,
  TrailOptions,
} from './options.js';
export { Particles, type ParticleBurstOptions } from './particles.js';
export type { ParticleCollider } from './simulation/colliders.js';
export type { EmitterShape } from './simulation/emission.js';
export type { ParticleForce } from './simulation/forces.js';
export type { HeightFieldSource, HeightGrid } from './simulation/height-field.js';
export type { ParticleCounts, ParticleEvent, ParticleSnapshot } from './simulation/read-back.js';
export type { AnimatedSurface } from './simulation/surface.js';
export { Strips, type StripLine, type StripsOptions } from './strips.js';
export type { RandomRange } from './values.js';
export { particlesWgsl } from './wgsl.js';
