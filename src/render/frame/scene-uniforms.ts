import { mat3d, vec3d } from 'wgpu-matrix';
import { structs } from '../../../wgsl/render/scene.wgsl';
import { StructData } from '../../gpu/struct-data.js';
import { lightFromWorld } from '../light/light-axes.js';
import type { Settings } from '../options.js';
import type { Renderer } from '../renderer.js';

/** The renderer's properties that may change from frame to frame. */
export type Look = Pick<Renderer, 'sun' | 'ambient' | 'background' | 'post' | 'renderScale' | 'time'>;

const DARK = [0, 0, 0];

const axes = /* @__PURE__ */ new Float64Array(16);
const rotation = /* @__PURE__ */ new Float64Array(12);
const vector = /* @__PURE__ */ new Float64Array(3);

/** The `Scene` struct of scene.wgsl. */
export class SceneUniforms {
  /** Premultiplied, for where the environment is not shown. */
  readonly background: [number, number, number, number] = [0, 0, 0, 0];
  readonly #data = new StructData(structs.Scene);

  /** Writes what every view of a frame shares. */
  begin({ sun, ambient, background, post }: Look, settings: Settings, lightCount: number): void {
    const { environment, fog, format, encoding } = settings;
    const color = background ?? fog?.color ?? ambient.sky;
    const alpha = (this.background[3] = background?.[3] ?? 1);
    for (let i = 0; i < 3; i++) this.background[i] = color[i] * alpha;

    const data = this.#data
      .set('sun_direction', vec3d.negate(sun.direction as number[], vector))
      .set('sun_from_relative', mat3d.fromMat4(lightFromWorld(sun.direction, axes), rotation))
      .set('light_count', lightCount)
      .set('sky', ambient.sky)
      .set('ground', ambient.ground)
      .set('background', this.background)
      .set('background_blur', environment && !background ? environment.backgroundBlur : -1);
    if (fog) data.set('fog_color', fog.color).set('fog_falloff', fog.falloff).set('fog_density', fog.density);
    if (environment) {
      data.set('environment_intensity', environment.intensity);
      data.set('environment_turn', [Math.cos(environment.rotation), Math.sin(environment.rotation)]);
    }
    post.display(format, encoding, data.f32, data.word('display.exposure'));
    // `output_color` does not know its pixel.
    data.set('display.dither_step', 0);
  }

  /** The struct for the views about one origin. */
  pack(
    { sun }: Look,
    { fog }: Settings,
    origin: Float64Array,
    cascades: Float32Array | null,
    sunlit: boolean,
  ): Uint32Array {
    const data = this.#data
      .set('sun_illuminance', sunlit ? vec3d.scale(sun.color as number[], sun.intensity, vector) : DARK)
      .set('cascade_count', (cascades?.length ?? 0) / 4);
    if (cascades) data.set('cascades', cascades);
    if (fog) data.set('fog_height', fog.height - origin[1]);
    return data.u32;
  }
}
