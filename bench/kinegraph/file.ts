// Loading alone: a generated .glb of a given size, from bytes to a mesh on the GPU.
import { Document, WebIO } from '@gltf-transform/core';
import { Gpu, Instances } from 'kinegraph';
import { sphereMesh } from 'kinegraph/geometry';
import { loadGltf } from 'kinegraph/gltf';
import type { Subject } from '../scenes.js';
import { graphSubject } from './host.js';

/** Position, normal, and two triangles of 32-bit indices. */
const BYTES_PER_VERTEX = 48;

export function prepare({ megabytes }: { megabytes: number }): Promise<Uint8Array> {
  const segments = Math.round(Math.sqrt((2e6 * megabytes) / BYTES_PER_VERTEX));
  const { positions, normals, indices } = sphereMesh({ segments });
  const file = new Document();
  const buffer = file.createBuffer();
  const primitive = file
    .createPrimitive()
    .setAttribute('POSITION', file.createAccessor('', buffer).setType('VEC3').setArray(Float32Array.from(positions)))
    .setAttribute('NORMAL', file.createAccessor('', buffer).setType('VEC3').setArray(Float32Array.from(normals)))
    .setIndices(file.createAccessor('', buffer).setArray(Uint32Array.from(indices)));
  file.createScene().addChild(file.createNode().setMesh(file.createMesh().addPrimitive(primitive)));
  return new WebIO().writeBinary(file);
}

export async function build(_canvas: HTMLCanvasElement, _scene: object, bytes: Uint8Array): Promise<Subject> {
  const gpu = await Gpu.request();
  const mesh = await Instances.create(gpu, await loadGltf(bytes), { capacity: 1, lod: false });
  mesh.spawn({});
  return graphSubject(gpu, (graph) => mesh.addPasses(graph));
}
