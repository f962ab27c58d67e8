export type { Contact } from '../geometry/contact.js';
export * from './contact-impulse.js';
export * from './friction.js';
export {
  combineMasses,
  inertiaAbout,
  placeMass,
  principalInertia,
  type MassOptions,
  type MassProperties,
} from './mass-properties.js';
export * from './mesh-mass.js';
export type { MotionState } from './motion.js';
export * from './pendulum.js';
export * from './primitive-mass.js';
export * from './projectile.js';
export * from './rigid-body.js';
export * from './rotating-frame.js';
export * from './spring.js';
export * from './sweeps.js';
