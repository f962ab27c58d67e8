import type { Allocator } from '../../gpu/allocator.js';
import type { Gpu } from '../../gpu/gpu.js';
import type { Shader, WgslModule } from '../../gpu/wgsl-module.js';
import type { Material } from '../../model/material.js';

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

/** Uploads materials, and once each image that they share. Call it in a `gpu.own` callback, whose allocator owns them. */
export async function uploadMaterials(
  gpu: Gpu,
  _allocator: Allocator,
  materials: readonly Material[],
): Promise<Map<Material, GpuMaterial>> {
  const layout = gpu.bindGroupLayout('material', []);
  const bindGroup = gpu.device.createBindGroup({ layout, entries: [] });
  const needs = { uv0: false, uv1: false, tangent: false };
  const plain = { phase: 'opaque', cullMode: 'back', cutsOut: false, needs, layout, bindGroup, constants: {} } as const;
  return new Map(materials.map((material) => [material, { ...plain, shader: (root) => root }]));
}
