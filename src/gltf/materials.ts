import type { MaterialOptions } from '../model/description.js';
import type { Json } from './json.js';
import { loadTexture, texCoordOf, type ImageSources } from './textures.js';

/** A material, and the n of the TEXCOORD_n that its two UV sets are read from. */
export interface ImportedMaterial {
  readonly options: MaterialOptions;
  readonly texCoords: readonly number[];
}

/** For a primitive that names no material. */
export const DEFAULT_MATERIAL: ImportedMaterial = { options: { metallic: 1, roughness: 1 }, texCoords: [0, 1] };

const ALPHA_MODES = { OPAQUE: 'opaque', MASK: 'mask', BLEND: 'blend' } as const;
const MAX_FLOAT = 3e38;

const clamp = (value: number, max = 1): number => Math.min(Math.max(value, 0), max);

function color(owner: Json, key: string, fallback: number[], scale = 1): number[] {
  return (owner.numbers(key, fallback.length) ?? fallback).map((part) => clamp(part * scale, MAX_FLOAT));
}

/** The retired specular-glossiness model, which many older downloads require, is closest to Blinn-Phong. */
function readSpecularGlossiness(gloss: Json): MaterialOptions {
  gloss.intake.warn('gloss', 'KHR_materials_pbrSpecularGlossiness is approximated by Blinn-Phong shading.');
  const roughness = Math.max(1 - clamp(gloss.number('glossinessFactor', 1)), 0.15);
  return {
    shading: 'blinn-phong',
    baseColor: color(gloss, 'diffuseFactor', [1, 1, 1, 1]),
    specular: color(gloss, 'specularFactor', [1, 1, 1]),
    // The exponent whose lobe matches a microfacet lobe of α = roughness² (Walter et al., 2007).
    shininess: Math.max(2 / roughness ** 4 - 2, 1),
  };
}

/** Chooses two of a file's any number of UV sets, keeping 0 and 1 in place where those are all that is used. */
function chooseTexCoords(material: Json, references: readonly Json[]): readonly number[] {
  const used = [...new Set(references.map(texCoordOf))];
  if (used.every((set) => set < 2)) return DEFAULT_MATERIAL.texCoords;
  if (used.length > 2)
    material.intake.warn(
      'uv sets',
      `${material.place} uses more than two UV sets. Textures on the others were left out.`,
    );
  return used.slice(0, 2);
}

/** Reads a material, and loads the images that it uses. Factors out of range are clamped. */
export async function loadMaterial(material: Json, sources: ImageSources): Promise<ImportedMaterial> {
  const pbr = material.object('pbrMetallicRoughness');
  const gloss = material.extension('KHR_materials_pbrSpecularGlossiness');
  const strength = material.extension('KHR_materials_emissive_strength')?.number('emissiveStrength', 1);
  const factors: MaterialOptions = {
    name: material.name,
    baseColor: color(pbr, 'baseColorFactor', [1, 1, 1, 1]),
    metallic: clamp(pbr.number('metallicFactor', 1)),
    roughness: clamp(pbr.number('roughnessFactor', 1)),
    normalScale: material.object('normalTexture').number('scale', 1),
    occlusionStrength: clamp(material.object('occlusionTexture').number('strength', 1)),
    emissive: color(material, 'emissiveFactor', [0, 0, 0], strength),
    alphaMode: material.choice('alphaMode', ALPHA_MODES, 'OPAQUE'),
    alphaCutoff: Math.max(material.number('alphaCutoff', 0.5), 0),
    doubleSided: material.raw('doubleSided') === true,
    ...(gloss && readSpecularGlossiness(gloss)),
    ...(material.extension('KHR_materials_unlit') && { shading: 'unlit' }),
  };

  const slots: [slot: keyof MaterialOptions, owner: Json, key?: string][] = [
    gloss ? ['baseColorTexture', gloss, 'diffuseTexture'] : ['baseColorTexture', pbr],
    gloss ? ['glossTexture', gloss, 'specularGlossinessTexture'] : ['metallicRoughnessTexture', pbr],
    ['normalTexture', material],
    ['emissiveTexture', material],
    ['occlusionTexture', material],
  ];
  const references = new Map(
    slots.flatMap(([slot, owner, key = slot]) => (owner.has(key) ? [[slot, owner.object(key)]] : [])),
  );
  const texCoords = chooseTexCoords(material, [...references.values()]);
  const textures = [...references].map(async ([slot, reference]) => {
    const uvSet = texCoords.indexOf(texCoordOf(reference));
    return [slot, uvSet === 0 || uvSet === 1 ? await loadTexture(reference, uvSet, sources) : null];
  });
  return { options: { ...factors, ...Object.fromEntries(await Promise.all(textures)) }, texCoords };
}
