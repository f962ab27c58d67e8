// The metallic-roughness BRDF in double precision, from the formulas of the glTF specification's appendix B.
import { vec3n } from 'wgpu-matrix';

const { dot, normalize, add } = vec3n;
const schlick = (f0: number, cosine: number) => f0 + (1 - f0) * (1 - cosine) ** 5;

/** D · V, without the Fresnel term, about the normal +Y. */
function microfacets(toEye: number[], toLight: number[], roughness: number) {
  const a2 = roughness ** 4;
  const distribution = a2 / (Math.PI * (normalize(add(toEye, toLight))[1] ** 2 * (a2 - 1) + 1) ** 2);
  const lambda = (cosine: number) => (Math.sqrt(1 + (a2 * (1 - cosine ** 2)) / cosine ** 2) - 1) / 2;
  return distribution / (1 + lambda(toEye[1]) + lambda(toLight[1])) / (4 * toEye[1] * toLight[1]);
}

/** The specular BRDF about the normal +Y. */
export function specularBrdf(toEye: number[], toLight: number[], f0: number, roughness: number) {
  return microfacets(toEye, toLight, roughness) * schlick(f0, dot(toEye, normalize(add(toEye, toLight))));
}

/** The specular BRDF times the cosine, integrated over the hemisphere by the midpoint rule. */
export function specularAlbedo(toEye: number[], f0: number, roughness: number) {
  const steps = 200;
  let sum = 0;
  for (let i = 0.5; i < steps; i++) {
    const polar = (i / steps) * (Math.PI / 2);
    for (let j = 0.5; j < steps; j++) {
      const turn = (j / steps) * 2 * Math.PI;
      const toLight = [Math.sin(polar) * Math.cos(turn), Math.cos(polar), Math.sin(polar) * Math.sin(turn)];
      sum += specularBrdf(toEye, toLight, f0, roughness) * Math.cos(polar) * Math.sin(polar);
    }
  }
  return (sum * Math.PI ** 2) / steps ** 2;
}

/** The radiance for each lux, of one colour channel, with the energy of multiple scattering put back. */
export function reflectedRadiance(
  toEye: number[],
  toLight: number[],
  color: number,
  metallic: number,
  roughness: number,
) {
  const f0 = 0.04 + (color - 0.04) * metallic;
  const diffuse = ((1 - schlick(0.04, dot(toEye, normalize(add(toEye, toLight))))) * color * (1 - metallic)) / Math.PI;
  const compensation = 1 + f0 * (1 / specularAlbedo(toEye, 1, roughness) - 1);
  return (diffuse + specularBrdf(toEye, toLight, f0, roughness) * compensation) * toLight[1];
}
