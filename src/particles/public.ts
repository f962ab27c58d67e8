export { Billboards, type BillboardItems, type BillboardsOptions } from './billboards.js';
export type { SpriteImage } from './drawing/image.js';
export type { SpriteListOptions, SpriteItemSource } from './drawing/item-sprites.js';
export type { ParticleCurve, ParticleFlipBook, ParticleLookOptions, TrailOptions } from './drawing/look.js';
export type { FacingOptions } from './drawing/orientation.js';
export type { ParticleDrawingOptions } from './drawing/particle-sprites.js';
export type { FlipBookOptions, SpriteStyleOptions } from './drawing/style.js';
export { Particles, type ParticleBurstOptions, type ParticleChanges, type ParticlesOptions } from './particles.js';
export type { CollisionResponse, ParticleCollider } from './simulation/colliders.js';
export type { EmitterShape } from './simulation/emission.js';
export type { ParticleForce } from './simulation/forces.js';
export type { HeightFieldSource, HeightGrid } from './simulation/height-field.js';
export type {
  ParticleHandles,
  ParticleMotionOptions,
  ParticleSimulationOptions,
  ParticleTrigger,
  TrailHistoryOptions,
} from './simulation/options.js';
export type { ParticleCounts, ParticleEvent, ParticleSnapshot } from './simulation/read-back.js';
export type { AnimatedSurface } from './simulation/surface.js';
export { Strips, type StripLine, type StripsOptions } from './strips.js';
export type { RandomRange } from './values.js';
export { particlesWgsl } from './wgsl.js';
