import type { Json } from './json.js';

const SUPPORTED = [
  'EXT_mesh_gpu_instancing',
  'EXT_meshopt_compression',
  'EXT_texture_avif',
  'EXT_texture_webp',
  'KHR_draco_mesh_compression',
  'KHR_lights_punctual',
  'KHR_materials_emissive_strength',
  'KHR_materials_pbrSpecularGlossiness',
  'KHR_materials_unlit',
  'KHR_mesh_quantization',
  'KHR_meshopt_compression',
  'KHR_texture_basisu',
  'KHR_texture_transform',
];

/** Refuses a file that requires an extension we lack, and warns once of each that it only uses. */
export function checkExtensions(root: Json): void {
  const unsupported = (key: string): string[] => root.strings(key).filter((name) => !SUPPORTED.includes(name));
  const required = unsupported('extensionsRequired');
  if (required.length > 0) {
    throw root.intake.error(
      'extension-unsupported',
      ` requires ${required.join(', ')}, which cannot be read. Export it without.`,
    );
  }
  for (const name of unsupported('extensionsUsed'))
    root.intake.warn(`extension ${name}`, `The optional extension ${name} is ignored.`);
}
