import punctual from '../../../wgsl/render/light/punctual.wgsl';
import { declarationsOf, withoutFunction, type Shader, type WgslModule } from '../../gpu/wgsl-module.js';

/** The functions of incident.wgsl, which find no light. */
const STAND_INS = ['lights_near', 'next_light', 'incident_light'];

/** A shader that finds the punctual lights, if it looks for any. */
export function withPunctualLights(shader: Shader, label: string): Shader {
  const whole: WgslModule = { name: label, declarations: declarationsOf(shader, label) };
  const rest = STAND_INS.reduce((module, name) => withoutFunction(module, name), whole);
  return rest.declarations.length < whole.declarations.length ? [rest, punctual] : shader;
}
