// Picks by drawing: the ray is a view one pixel wide, which is culled, posed and skinned as any other.
import { mat4d, vec3d } from 'wgpu-matrix';
import shader, { structs } from '../../wgsl/instances/pick.wgsl';
import { frustumFromMatrix } from '../geometry/frustum.js';
import { StructData } from '../gpu/struct-data.js';
import type { FrameGraph } from '../graph/frame-graph.js';
import type { BufferHandle, TextureHandle } from '../graph/handles.js';
import { perpendicular } from '../math/direction.js';
import type { Batch } from './batches.js';
import type { CullView } from './cull-job.js';
import { bindBatches, drawBuckets, drawResources, fetchConstants, fetchLayout, vertexLayouts } from './draw-batch.js';
import type { InstanceSet } from './instance-set.js';
import { readFrame } from './read-frame.js';
import { Visibility } from './visibility.js';

/** Where a ray first meets an instance. */
export interface PickHit {
  /** The instance that was hit. */
  id: number;
  /** In world space. */
  point: [number, number, number];
  /** The unit shading normal there, before any normal map. On a back face it is reversed, as it is for lighting. */
  normal: [number, number, number];
  /** Metres from the ray's origin. */
  distance: number;
}

/**
 * Half the width of the pixel, in metres. Only its centre is sampled, but the rasteriser snaps vertices to a grid of
 * about 1/256 of it.
 */
const HALF_PIXEL = 0.005;
const FORMATS = ['rg32uint', 'rgba32uint'] as const;
/** Bytes of the result that each of `FORMATS` gets. */
const TEXEL_BYTES = 16;

async function compile(set: InstanceSet, batch: Batch): Promise<GPURenderPipeline> {
  const { gpu } = set;
  const { topology, flatShaded, material } = batch.primitive;
  const visibility = GPUShaderStage.VERTEX | GPUShaderStage.FRAGMENT;
  return gpu.renderPipeline({
    label: 'pick',
    shader,
    constants: { ...fetchConstants(set, batch), FACE_NORMALS: flatShaded },
    layouts: [
      gpu.bindGroupLayout('pick', [{ binding: 0, visibility, buffer: {} }]),
      gpu.bindGroupLayout('empty', []),
      fetchLayout(gpu),
    ],
    vertex: { buffers: vertexLayouts(batch, false) },
    fragment: { targets: FORMATS.map((format) => ({ format })) },
    primitive: { topology, cullMode: material.doubleSided ? 'none' : 'back' },
    depthStencil: { format: 'depth32float', depthWriteEnabled: true, depthCompare: 'greater' },
  });
}

/** The view along a ray with a unit direction, and its `PickRay`. */
function viewAlong(eye: Float64Array, direction: Float64Array): { view: CullView; ray: StructData } {
  const origin = eye.map(Math.fround);
  const start = vec3d.subtract(eye, origin);
  const viewFromRelative = mat4d.lookAt(start, vec3d.add(start, direction), perpendicular(direction));
  const rayFromRelative = mat4d.multiply(mat4d.scaling([1 / HALF_PIXEL, 1 / HALF_PIXEL, -1]), viewFromRelative);
  // The last plane would end the ray after a metre.
  const frustum = frustumFromMatrix(rayFromRelative).fill(0, 20);
  return {
    view: {
      kind: 'pick',
      origin,
      eye,
      viewFromWorld: viewFromRelative,
      frustum,
      orthographic: true,
      pixelsPerMetre: 1,
    },
    ray: new StructData(structs.PickRay).set('origin', origin).set('ray_from_relative', rayFromRelative),
  };
}

/** `direction` has unit length. */
export async function pick(set: InstanceSet, origin: Float64Array, direction: Float64Array): Promise<PickHit | null> {
  const { gpu } = set;
  const batches = set.batches.batches.filter(({ primitive }) => primitive.topology === 'triangle-list');
  const { device } = gpu;
  const [visibility, ...pipelines] = await Promise.all([
    Visibility.create(set, null, false),
    ...batches.map((batch) => compile(set, batch)),
  ]);
  if (gpu.device !== device) return pick(set, origin, direction);
  const { view, ray } = viewAlong(origin, direction);

  const addPasses = (graph: FrameGraph, result: BufferHandle): void => {
    const visible = visibility.addPasses(graph, [view], 0);
    if (!visible) return;
    const pixel = (format: GPUTextureFormat): TextureHandle =>
      graph.createTexture('pick', { format, width: 1, height: 1 });
    const targets = FORMATS.map(pixel);
    const uniforms = graph.upload(ray.u32);
    const attachments = { color: targets.map((texture) => ({ texture })), depth: { texture: pixel('depth32float') } };
    graph.addRenderPass('pick', { ...drawResources(visible), ...attachments }, (pass) => {
      batches.forEach((batch, index) => {
        pass.setPipeline(pipelines[index]);
        pass.bind(0, [uniforms]);
        pass.bind(1, []);
        bindBatches(pass, set, visible, visible.entries);
        drawBuckets(pass, set, visible, 0, batch, false);
      });
    });
    graph.addCopyPass('read pick', { reads: targets, writes: [result] }, (pass) => {
      targets.forEach((target, index) => {
        const destination = { buffer: pass.buffer(result), offset: index * TEXEL_BYTES };
        pass.encoder.copyTextureToBuffer({ texture: pass.texture(target) }, destination, [1, 1]);
      });
    });
  };

  const bytes = await readFrame(gpu, 'pick', FORMATS.length * TEXEL_BYTES, addPasses);
  const [id, found] = new Uint32Array(bytes);
  const [x, y, z, distance] = new Float32Array(bytes, TEXEL_BYTES);
  const point = vec3d.addScaled(origin, direction, distance);
  return found ? { id, point: [point[0], point[1], point[2]], normal: [x, y, z], distance } : null;
}
