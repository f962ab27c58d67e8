import { constants, structs } from '../../../wgsl/water/look/look.wgsl';
import { StructData } from '../../gpu/struct-data.js';
import type { FrameGraph } from '../../graph/frame-graph.js';
import type { BufferHandle } from '../../graph/handles.js';
import type { Grid } from '../simulation/grid.js';
import type { Look } from './look.js';

const GRAVITY = 9.81;
/** Each ripple's wavelength over the one before. */
const SHORTENING = 0.83;
/** Turning by this between ripples never brings a direction back. */
const GOLDEN_ANGLE = 2.399963;
/** Ripples keep the relative speeds of deep-water waves, ω² = gk, but are slowed so that they read as calm. */
const TEMPO = 0.4;

/** Quads across and down a mesh with `resolution` of them along the grid's longer side, as square as may be. */
export function meshQuads({ columns, rows }: Grid, resolution: number): [across: number, down: number] {
  const perCell = resolution / (Math.max(columns, rows) - 1);
  return [Math.max(1, Math.round((columns - 1) * perCell)), Math.max(1, Math.round((rows - 1) * perCell))];
}

/** The `Look` struct of look.wgsl. */
export class LookUniforms {
  readonly #data = new StructData(structs.Look);

  /** Sets all that is the same for every draw of a frame. `time` is in seconds. */
  update(look: Look, time: number): void {
    const waves = constants.BREEZE_WAVES;
    const data = this.#data
      .set('absorption', look.absorption)
      .set('depth', look.depth)
      .set('color', look.color)
      .set('roughness', look.roughness)
      .set('refraction', look.refraction)
      .set('caustics', look.caustics)
      .set('foam', look.foam)
      .set('breeze_slope', look.breeze * Math.sqrt(2 / waves));
    for (let i = 0, word = data.word('breeze'); i < waves; i++) {
      const wavenumber = (2 * Math.PI) / (look.breezeWavelength * SHORTENING ** i);
      data.f32[word++] = Math.cos(i * GOLDEN_ANGLE);
      data.f32[word++] = Math.sin(i * GOLDEN_ANGLE);
      data.f32[word++] = wavenumber;
      // Wrapped here in f64, so that it is as smooth after a week as at the start.
      data.f32[word++] = (i * i + TEMPO * Math.sqrt(GRAVITY * wavenumber) * time) % (2 * Math.PI);
    }
  }

  upload(graph: FrameGraph, quads: readonly number[], hasMirror: boolean): BufferHandle {
    return graph.upload(this.#data.set('quads', quads).set('has_mirror', hasMirror).u32);
  }
}
