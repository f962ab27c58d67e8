import fog from '../../wgsl/render/fog.wgsl';
import lighting from '../../wgsl/render/lighting.wgsl';
import output from '../../wgsl/render/output.wgsl';
import surface from '../../wgsl/render/surface.wgsl';
import view from '../../wgsl/render/view.wgsl';
import { declarationsOf, type WgslModule } from '../gpu/wgsl-module.js';

/** The `view` uniform at group 0, binding 0, and the functions between world, relative, clip and pixel space. */
export const viewWgsl: WgslModule = view;

function joinShading(): WgslModule {
  return { name: 'shading', declarations: declarationsOf([view, surface, lighting, fog, output], 'shading') };
}

/** `viewWgsl`, the rest of group 0, and `default_surface`, `light_surface`, `apply_fog` and `output_color`. */
export const shadingWgsl: WgslModule = /* @__PURE__ */ joinShading();
