// A drawable that covers each camera's picture with what it makes of a texture.
import type { TextureHandle } from '../../../src/graph/handles.js';
import type { Drawable, RenderFrame, RenderView } from '../../../src/render/drawable.js';
import { shadingWgsl } from '../../../src/render/shading-wgsl.js';

/** Shows the texture at half its brightness. */
export const SHOW_TEXTURE = '0.5 * texel.rgb';
/** Shows a depth buffer as metres from the eye. */
export const SHOW_DEPTH = 'vec3f(view_depth(relative_from_pixel(pixel.xy, texel.r)))';

/** `source` is called from `addViews` if `early`, and otherwise from `addDraws`. */
export function probe(
  radiance: string,
  source: (view: RenderView, frame: RenderFrame) => TextureHandle | null,
  early = false,
): Drawable {
  const code = `
    @group(1) @binding(0) var source: texture_2d<f32>;
    @vertex fn place(@builtin(vertex_index) i: u32) -> @builtin(position) vec4f {
      return vec4f(4.0 * vec2f(vec2u(i & 1, i >> 1)) - 1.0, 0.5, 1.0);
    }
    @fragment fn shade(@builtin(position) pixel: vec4f) -> @location(0) vec4f {
      let texel = textureLoad(source, vec2u(pixel.xy), 0);
      return output_color(${radiance}, 1.0);
    }`;
  return {
    async prepare(setup) {
      const entry = {
        binding: 0,
        visibility: GPUShaderStage.FRAGMENT,
        texture: { sampleType: 'unfilterable-float' },
      } as const;
      const layouts = [setup.gpu.bindGroupLayout('probe', [entry])];
      const pipeline = await setup.createPipeline({
        label: 'probe',
        phase: 'refractive',
        shader: [shadingWgsl, code],
        layouts,
        depthTest: false,
      });
      const draw = (frame: RenderFrame) => {
        const [view] = frame.views;
        const texture = source(view, frame);
        if (!texture) return;
        view.draw('refractive', { reads: [texture] }, (pass) => {
          pass.setPipeline(pipeline);
          view.bind(pass);
          pass.bind(1, [texture]);
          pass.draw(3);
        });
      };
      return early ? { addViews: draw, addDraws() {} } : { readsScene: true, addDraws: draw };
    },
  };
}
