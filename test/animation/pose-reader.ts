// Poses a model on the device and reads its deformed vertices back, through the same WGSL that drawing uses.
import { expect, onTestFinished } from 'vitest';
import { Animator } from '../../src/animation/animator.js';
import { deformConstants, packDeformers } from '../../src/animation/deformers.js';
import type { AnimationOptions, StartOptions } from '../../src/animation/options.js';
import type { Gpu } from '../../src/gpu/gpu.js';
import { readBuffer } from '../../src/gpu/readback.js';
import type { FrameGraph } from '../../src/graph/frame-graph.js';
import type { Model } from '../../src/model/model.js';
import deformShader from '../../wgsl/animation/deform.wgsl';
import poseShader from '../../wgsl/animation/pose.wgsl';
import { runFrame, testGpu } from '../support/gpu.js';
import type { ReferenceVertices } from './reference.js';

const READ_VERTICES = `
  struct Request { deformer: Deformer, pose: u32, rigid_matrix: u32, scale: u32, count: u32, output: u32, slot: u32 }
  @group(0) @binding(0) var<storage> requests: array<Request>;
  @group(0) @binding(1) var<storage> reaches: array<f32>;
  @group(1) @binding(0) var<storage, read_write> output: array<vec4f>;

  @compute @workgroup_size(64) fn main(@builtin(global_invocation_id) id: vec3u) {
    let request = requests[id.y];
    if id.x >= request.count { return; }
    var model_from_local = mat4x3f(1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0);
    if request.rigid_matrix > 0 { model_from_local = pose_matrix(request.pose, request.rigid_matrix); }
    let vertex = deform_vertex(request.deformer, request.pose, id.x, model_from_local);
    let at = request.output + 2 + id.x * 3;
    output[at] = vec4f(vertex.position, 0);
    output[at + 1] = vec4f(vertex.normal, 0);
    output[at + 2] = vertex.tangent;
    if id.x == 0 {
      let bounds = pose_bounds(request.pose);
      output[request.output] = vec4f(bounds.center, reaches[request.slot]);
      output[request.output + 1] = vec4f(bounds.extent, pose_scale(request.pose, request.scale));
    }
  }`;

/** A primitive of one instance, in model space. */
export interface Deformed extends ReferenceVertices {
  /** Negative if it is mirrored. */
  scale: number;
  extent: number[];
  reach: number;
}

function unpack(floats: Float32Array, count: number, indices: Uint32Array): Deformed {
  const attribute = (offset: number, width: number) =>
    Array.from({ length: count * width }, (_, i) => floats[8 + Math.floor(i / width) * 12 + offset + (i % width)]);
  const [positions, normals, tangents] = [attribute(0, 3), attribute(4, 3), attribute(8, 4)];
  const [center, reach, extent, scale] = [floats.subarray(0, 3), floats[3], [...floats.subarray(4, 7)], floats[7]];
  let [outsideBox, furthest] = [0, 0];
  for (const [i, value] of positions.entries()) {
    outsideBox = Math.max(outsideBox, Math.abs(value - center[i % 3]) - extent[i % 3]);
    if (i % 3 === 0) furthest = Math.max(furthest, Math.hypot(value, positions[i + 1], positions[i + 2]));
  }
  expect(outsideBox, 'how far a vertex is outside the bounds').toBeLessThanOrEqual(1e-5 * furthest);
  expect(furthest, 'the furthest vertex, against the reach').toBeLessThanOrEqual(reach * (1 + 1e-5));
  return { indices: [...indices], positions, normals, tangents, scale, extent, reach };
}

/** One instance for each of `starts`. Every read also checks that the bounds and the reach enclose the vertices. */
export async function createPoseReader(
  model: Model,
  starts: StartOptions[],
  options: AnimationOptions = {},
  own?: Gpu,
) {
  const gpu = own ?? (await testGpu());
  const animator = await Animator.create(gpu, model, starts.length, options);
  onTestFinished(() => animator.destroy());
  const { rig, playback, overrides } = animator;
  starts.forEach((start, slot) => playback.start(slot, start));
  const placed = model.placements.flatMap(({ mesh }, placement) =>
    model.meshes[mesh].primitives.map((primitive) => ({ placement, primitive })),
  );
  const { vertices, deformers } = packDeformers(rig, placed);

  let end = 0;
  const parts = starts.flatMap((_, slot) =>
    placed.map(({ placement, primitive }, i) => {
      const { palette, matrix, scale } = rig.placements[placement];
      const first = end;
      end += 2 + primitive.vertexCount * 3;
      const deformer = deformers.u32.subarray(i * deformers.stride, (i + 1) * deformers.stride);
      const request = [...deformer, slot * rig.stride, palette ? 0 : matrix, scale, primitive.vertexCount, first, slot];
      return { slot, primitive, first, request };
    }),
  );

  /** By slot, and then by primitive. `declare` adds passes ahead of ours, and may return a list of slots to pose. */
  async function read(declare?: (graph: FrameGraph) => ReturnType<FrameGraph['upload']> | void) {
    const shader = [deformShader, poseShader, READ_VERTICES];
    const pipeline = await gpu.computePipeline({ label: 'read', shader, constants: deformConstants(rig, placed) });
    const result = gpu.device.createBuffer({ size: end * 16, usage: GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_SRC });
    runFrame(gpu, (graph) => {
      const list = declare?.(graph) ?? undefined;
      const reaches = animator.addReachPass(graph, starts.length);
      const poses = animator.addPosePass(graph, starts.length, list);
      const output = graph.importBuffer('output', result);
      const [rest, requests] = [vertices, new Uint32Array(parts.flatMap(({ request }) => request))].map((data) =>
        graph.upload(data),
      );
      graph.addComputePass('read', { reads: [poses, reaches], writes: [output] }, (pass) => {
        pass.setPipeline(pipeline);
        pass.bind(0, [requests, reaches]);
        pass.bind(1, [output]);
        pass.bind(2, [poses, rest]);
        pass.dispatch(Math.ceil(Math.max(...placed.map(({ primitive }) => primitive.vertexCount)) / 64), parts.length);
      });
    });
    const floats = new Float32Array(await readBuffer(gpu, result));
    result.destroy();
    const bySlot = starts.map((): Deformed[] => []);
    for (const { slot, primitive, first } of parts) {
      bySlot[slot].push(unpack(floats.subarray(first * 4), primitive.vertexCount, primitive.indices));
    }
    return bySlot;
  }
  return { animator, playback, overrides, read };
}

/** The largest distance between the two lists' values of an attribute, corner by corner. NaN if either has one. */
export function largestError(
  actual: readonly ReferenceVertices[],
  expected: readonly ReferenceVertices[],
  key: 'positions' | 'normals' | 'tangents' = 'positions',
) {
  expect(actual.map(({ indices }) => indices.length)).toEqual(expected.map(({ indices }) => indices.length));
  const width = key === 'tangents' ? 4 : 3;
  let largest = 0;
  for (const [primitive, { indices, [key]: values }] of expected.entries()) {
    const { indices: ourIndices, [key]: ours } = actual[primitive];
    for (let corner = 0; values.length > 0 && corner < indices.length; corner++) {
      let sum = 0;
      for (let i = 0; i < width; i++) {
        sum += (ours[ourIndices[corner] * width + i] - values[indices[corner] * width + i]) ** 2;
      }
      largest = Math.max(largest, Math.sqrt(sum));
    }
  }
  return largest;
}

export const diagonal = ({ bounds: { min, max } }: Model) => Math.hypot(...max.map((value, i) => value - min[i]));

/** Asserts that each number is within `tolerance` of its counterpart. */
export function expectNear(actual: readonly number[], expected: readonly number[], tolerance = 1e-5) {
  const errors = expected.map((value, i) => Math.abs(actual[i] - value));
  expect(Math.max(...errors), `${actual.slice(0, expected.length).join()} against ${expected.join()}`).toBeLessThan(
    tolerance,
  );
}
