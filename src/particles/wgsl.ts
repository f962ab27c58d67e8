import events from '../../wgsl/particles/events.wgsl';
import items from '../../wgsl/particles/items.wgsl';
import type { WgslModule } from '../gpu/wgsl-module.js';

/** WGSL for your own passes: `ParticleEvents`, `ParticleEvent` and its kinds, `Billboard` and `StripPoint`. */
export const particlesWgsl: WgslModule = {
  name: 'particles',
  declarations: /* @__PURE__ */ events.declarations.concat(items.declarations),
};
