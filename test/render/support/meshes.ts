// The least drawable that uses materials, shadow maps and shadow volumes: static meshes, given in world space.
import { vec3n } from 'wgpu-matrix';
import materialShader from '../../../wgsl/render/material.wgsl';
import type { Gpu } from '../../../src/gpu/gpu.js';
import { wgslModule } from '../../../src/gpu/wgsl-module.js';
import { createModel } from '../../../src/model/create-model.js';
import type { Drawable } from '../../../src/render/drawable.js';
import { uploadMaterials } from '../../../src/render/material/gpu-material.js';
import { viewWgsl } from '../../../src/render/shading-wgsl.js';

const entryPoints = wgslModule(
  'test mesh',
  `struct Point {
    @builtin(position) clip: vec4f,
    @location(0) position: vec3f, @location(1) normal: vec3f, @location(2) tangent: vec4f, @location(3) uv: vec4f,
  }
  @vertex fn place(@location(0) world: vec3f, @location(1) normal: vec3f, @location(2) tangent: vec4f, @location(3) uv: vec4f) -> Point {
    let position = relative_from_world(world);
    return Point(clip_from_relative(position), position, normal, tangent, uv);
  }
  fn input_of(p: Point, front: bool) -> MaterialInput {
    return MaterialInput(p.position, p.normal, p.tangent, p.uv.xy, p.uv.zw, vec4f(1.0), front);
  }
  @fragment fn shade(p: Point, @builtin(front_facing) front: bool) -> @location(0) vec4f { return shade_material(input_of(p, front)); }
  @fragment fn cut(p: Point) { cut_out_material(input_of(p, true)); }`,
);

const attributes = [0, 1, 2, 3].map((shaderLocation) => ({
  shaderLocation,
  offset: 16 * shaderLocation,
  format: 'float32x4' as const,
}));
const vertex = { buffers: [{ arrayStride: 64, attributes }] };

/** Anything that `createModel` takes for one mesh, and where it stands. */
export type MeshOptions = Record<string, any> & { at?: number[] };

export async function createMeshes(gpu: Gpu, list: MeshOptions[]): Promise<Drawable & { destroy(): void }> {
  const primitives = list.map(({ at = [0, 0, 0], ...mesh }) => {
    const primitive = createModel(mesh as never).meshes[0].primitives[0];
    return { ...primitive, positions: primitive.positions.map((value, i) => value + at[i % 3]) };
  });
  const owned = await gpu.own('test meshes', async (allocator) => {
    const materials = await uploadMaterials(
      gpu,
      allocator,
      primitives.map(({ material }) => material),
    );
    return primitives.map((primitive) => {
      const { vertexCount, positions, normals, tangents, uv0, uv1, indices } = primitive;
      const data = new Float32Array(16 * vertexCount);
      const surface = new Float32Array(8 * vertexCount).fill(1);
      for (let i = 0; i < vertexCount; i++) {
        const part = (array: Float32Array | null, size: number) =>
          array?.subarray(size * i, size * i + size) ?? Array(size).fill(0);
        data.set(
          [...part(positions, 3), 0, ...part(normals, 3), 0, ...part(tangents, 4), ...part(uv0, 2), ...part(uv1, 2)],
          16 * i,
        );
        surface.set(part(positions, 3), 8 * i);
      }
      return {
        primitive,
        material: materials.get(primitive.material)!,
        vertices: allocator.buffer({ label: 'vertices', usage: GPUBufferUsage.VERTEX, data }),
        indices: allocator.buffer({ label: 'indices', usage: GPUBufferUsage.INDEX, data: indices }),
        surface: allocator.buffer({ label: 'surface', usage: GPUBufferUsage.STORAGE, data: surface }),
      };
    });
  });

  return {
    destroy: () => owned.destroy(),
    async prepare(setup) {
      const pipelines = await Promise.all(
        owned.current.map(async ({ material }) => {
          const shader = [viewWgsl, entryPoints, material.shader(materialShader)].flat();
          const { constants, phase, cullMode, cutsOut, layout } = material;
          const common = { label: 'test mesh', shader, constants, vertex, layouts: [layout] };
          return {
            color: await setup.createPipeline({ ...common, phase, fragment: 'shade', primitive: { cullMode } }),
            shadow: setup.shadowMaps
              ? await setup.createPipeline({ ...common, phase: 'shadow', fragment: cutsOut ? 'cut' : undefined })
              : null,
          };
        }),
      );
      return {
        addDraws(frame) {
          owned.current.forEach(({ primitive, material, vertices, indices, surface }, i) => {
            if (setup.shadowVolumes) {
              frame.castVolumes({
                mesh: primitive,
                vertices: frame.graph.importBuffer('surface', surface),
                instanceCount: 1,
              });
            }
            for (const view of frame.views) {
              const shadow = view.kind === 'shadow';
              const depth = -vec3n.transformMat4(primitive.positions, view.viewFromWorld)[2];
              view.draw(
                shadow ? 'shadow' : material.phase,
                {},
                (pass) => {
                  pass.setPipeline(shadow ? pipelines[i].shadow! : pipelines[i].color);
                  view.bind(pass);
                  pass.setBindGroup(1, material.bindGroup);
                  pass.setVertexBuffer(0, vertices);
                  pass.setIndexBuffer(indices, 'uint32');
                  pass.drawIndexed(primitive.indices.length);
                },
                depth,
              );
            }
          });
        },
      };
    },
  };
}
