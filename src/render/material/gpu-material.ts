import { structs } from '../../../wgsl/render/material.wgsl';
import type { Allocator } from '../../gpu/allocator.js';
import type { Gpu } from '../../gpu/gpu.js';
import { cached } from '../../gpu/pipeline-cache.js';
import { isSoftwareDevice } from '../../gpu/request-device.js';
import { StructData } from '../../gpu/struct-data.js';
import { BufferUsage, ShaderStage, TextureUsage } from '../../gpu/usage.js';
import { wgslModule, withoutFunction, type Shader, type WgslModule } from '../../gpu/wgsl-module.js';
import type { Material, MaterialSampler, MaterialTexture, ModelImage } from '../../model/material.js';
import { uploadImage } from './upload-image.js';

/** A material on one device: group 1 of a pipeline whose fragment stage calls `shade_material`. */
export interface GpuMaterial {
  readonly phase: 'opaque' | 'transparent';
  readonly cullMode: 'back' | 'none';
  /** Whether its shadow has holes, so that shadow pipelines need a fragment stage that calls `cut_out_material`. */
  readonly cutsOut: boolean;
  /** The members of `MaterialInput` that it reads, besides the position, normal, colour and facing. */
  readonly needs: { readonly uv0: boolean; readonly uv1: boolean; readonly tangent: boolean };
  /** The same for every material. */
  readonly layout: GPUBindGroupLayout;
  readonly bindGroup: GPUBindGroup;
  /** For the pipeline. Add `FLAT_SHADED: true` to shade by face, and `RECEIVE_SHADOWS: false` to ignore shadows. */
  readonly constants: Readonly<Record<string, number | boolean>>;
  /** `root`, which includes material.wgsl, with the material's own surface function in it. */
  shader(root: WgslModule): Shader;
}

/** One of the five textures in material.wgsl. */
interface MapSlot {
  readonly constant: string;
  readonly texture: MaterialTexture | null;
  readonly srgb: boolean;
}

const ANISOTROPY = 8;

function slotsOf(material: Material): MapSlot[] {
  const glossy = material.shading === 'blinn-phong';
  const lit = (texture: MaterialTexture | null): MaterialTexture | null =>
    material.shading === 'unlit' ? null : texture;
  const finish = glossy ? material.glossTexture : material.metallicRoughnessTexture;
  return [
    { constant: 'BASE_COLOR_MAP', texture: material.baseColorTexture, srgb: true },
    { constant: 'FINISH_MAP', texture: lit(finish), srgb: glossy },
    { constant: 'NORMAL_MAP', texture: lit(material.normalTexture), srgb: false },
    { constant: 'OCCLUSION_MAP', texture: lit(material.occlusionTexture), srgb: false },
    { constant: 'EMISSIVE_MAP', texture: lit(material.emissiveTexture), srgb: true },
  ];
}

function packUniforms(material: Material, slots: readonly MapSlot[]): Uint32Array {
  const data = new StructData(structs.Material)
    .set('base_color', material.baseColor)
    .set('emissive', material.emissive)
    .set('metallic', material.metallic)
    .set('specular', material.specular)
    .set('shininess', material.shininess)
    .set('roughness', material.roughness)
    .set('normal_scale', material.normalScale)
    .set('occlusion_strength', material.occlusionStrength)
    .set('alpha_cutoff', material.alphaCutoff)
    .set('parameters', material.surface?.parameters ?? []);
  slots.forEach(({ texture }, slot) => {
    if (!texture) return;
    const [a, b, c, d, x, y] = texture.transform;
    data.set(`maps.${slot}.matrix`, texture.uvSet ? [0, 0, a, c, 0, 0, b, d] : [a, c, 0, 0, b, d, 0, 0]);
    data.set(`maps.${slot}.offset`, [x, y]);
  });
  return data.u32;
}

function createSampler(gpu: Gpu, { mipmapFilter, ...rest }: MaterialSampler): GPUSampler {
  if (mipmapFilter === 'none') return gpu.sampler(rest);
  const trilinear = [mipmapFilter, rest.minFilter, rest.magFilter].every((filter) => filter === 'linear');
  const maxAnisotropy = trilinear && !isSoftwareDevice(gpu.device) ? ANISOTROPY : 1;
  return gpu.sampler({ ...rest, mipmapFilter, maxAnisotropy });
}

function createLayout(gpu: Gpu, slots: readonly MapSlot[]): GPUBindGroupLayout {
  const types = [{ buffer: {} }, ...slots.flatMap(() => [{ texture: {} }, { sampler: {} }])];
  const entries = types.map((type, binding) => ({ binding, visibility: ShaderStage.FRAGMENT, ...type }));
  return gpu.bindGroupLayout('material', entries);
}

function describe(material: Material, slots: readonly MapSlot[]): Omit<GpuMaterial, 'layout' | 'bindGroup'> {
  const { name, shading, alphaMode, surface } = material;
  const mentions = (member: string): boolean => !!surface?.code.includes(member);
  const usesSet = (set: number): boolean => slots.some(({ texture }) => texture?.uvSet === set) || mentions(`uv${set}`);
  const constants: Record<string, boolean> = {
    ...Object.fromEntries(slots.map(({ constant, texture }) => [constant, !!texture])),
    UNLIT: shading === 'unlit',
    BLINN_PHONG: shading === 'blinn-phong',
    ALPHA_MASK: alphaMode === 'mask',
    ALPHA_BLEND: alphaMode === 'blend',
  };
  return {
    phase: alphaMode === 'blend' ? 'transparent' : 'opaque',
    cullMode: material.doubleSided ? 'none' : 'back',
    cutsOut: alphaMode !== 'opaque',
    needs: { uv0: usesSet(0), uv1: usesSet(1), tangent: constants.NORMAL_MAP || mentions('tangent') },
    constants,
    shader: (root) =>
      surface ? [wgslModule(`surface of "${name}"`, surface.code), withoutFunction(root, 'edit_surface')] : root,
  };
}

/** Uploads materials, and once each image that they share. Call it in a `gpu.own` callback, whose allocator owns them. */
export async function uploadMaterials(
  gpu: Gpu,
  allocator: Allocator,
  materials: readonly Material[],
): Promise<Map<Material, GpuMaterial>> {
  const usage = TextureUsage.TEXTURE_BINDING;
  const blank = allocator.texture({ label: 'no map', size: [1, 1], format: 'rgba8unorm', usage }).createView();
  const [linear, colored] = [0, 1].map(() => new Map<ModelImage, Promise<GPUTexture>>());
  const textureOf = (image: ModelImage, srgb: boolean): Promise<GPUTexture> =>
    cached(srgb ? colored : linear, image, () => uploadImage(gpu, allocator, image, srgb));

  const bindMap = async ({ texture, srgb }: MapSlot): Promise<GPUBindingResource[]> => {
    if (!texture) return [blank, gpu.sampler()];
    const mipLevelCount = texture.sampler.mipmapFilter === 'none' ? 1 : undefined;
    return [(await textureOf(texture.image, srgb)).createView({ mipLevelCount }), createSampler(gpu, texture.sampler)];
  };
  const upload = async (material: Material): Promise<[Material, GpuMaterial]> => {
    const slots = slotsOf(material);
    const label = `material ${material.name}`;
    const buffer = allocator.buffer({ label, usage: BufferUsage.UNIFORM, data: packUniforms(material, slots) });
    const resources = [{ buffer }, ...(await Promise.all(slots.map(bindMap))).flat()];
    const layout = createLayout(gpu, slots);
    const entries = resources.map((resource, binding) => ({ binding, resource }));
    const bindGroup = allocator.device.createBindGroup({ label, layout, entries });
    return [material, { ...describe(material, slots), layout, bindGroup }];
  };

  try {
    return new Map(await Promise.all(materials.map(upload)));
  } finally {
    // If one image fails, the others must finish allocating before the caller frees everything.
    await Promise.allSettled([...linear.values(), ...colored.values()]);
  }
}
