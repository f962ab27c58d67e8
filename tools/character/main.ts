// Writes Pip, the demos' character: npx tsx tools/character/main.ts
import { join } from 'node:path';
import {
  Document,
  NodeIO,
  type Accessor,
  type GLTF,
  type Node,
  type Primitive,
  type TypedArray,
} from '@gltf-transform/core';
import { mat4n, quatn, vec3n } from 'wgpu-matrix';
import { bakeClips, type BakedClip } from './clips.js';
import { buildPieces, MORPHS, type Piece } from './mesh.js';
import { jointIndex, JOINTS } from './skeleton.js';

const OUTPUT = join(import.meta.dirname, '../../demos/assets/pip.glb');

const document = new Document();
const buffer = document.createBuffer();

function accessor(type: GLTF.AccessorType, array: TypedArray): Accessor {
  return document.createAccessor().setType(type).setArray(array).setBuffer(buffer);
}

const floats = (type: GLTF.AccessorType, rows: number[][]): Accessor => accessor(type, new Float32Array(rows.flat()));

/** The four heaviest joints, with weights as bytes that sum to 255. */
function strongest(weights: number[]): { joints: number[]; bytes: number[] } {
  const joints = [...weights.keys()].sort((a, b) => weights[b] - weights[a]).slice(0, 4);
  const total = joints.reduce((sum, joint) => sum + weights[joint], 0);
  const bytes = joints.map((joint) => Math.round((255 * weights[joint]) / total));
  bytes[0] += 255 - bytes.reduce((sum, byte) => sum + byte);
  return { joints: joints.map((joint, i) => (bytes[i] ? joint : 0)), bytes };
}

function addPrimitive(name: string, { vertices, indices }: Piece, roughness: number): Primitive {
  const influences = vertices.map(({ weights }) => strongest(weights));
  const colors = new Uint16Array(
    vertices.flatMap(({ color }) => [...color, 1].map((part) => Math.round(part * 65535))),
  );
  const primitive = document
    .createPrimitive()
    .setMaterial(document.createMaterial(name).setMetallicFactor(0).setRoughnessFactor(roughness))
    .setIndices(accessor('SCALAR', new Uint16Array(indices)))
    .setAttribute(
      'POSITION',
      floats(
        'VEC3',
        vertices.map(({ position }) => position),
      ),
    )
    .setAttribute(
      'NORMAL',
      floats(
        'VEC3',
        vertices.map(({ normal }) => normal),
      ),
    )
    .setAttribute('COLOR_0', accessor('VEC4', colors).setNormalized(true))
    .setAttribute('JOINTS_0', accessor('VEC4', new Uint8Array(influences.flatMap(({ joints }) => joints))))
    .setAttribute(
      'WEIGHTS_0',
      accessor('VEC4', new Uint8Array(influences.flatMap(({ bytes }) => bytes))).setNormalized(true),
    );
  for (const morph of MORPHS) {
    const offsets = floats(
      'VEC3',
      vertices.map((vertex) => vertex.offsets[morph] ?? [0, 0, 0]),
    );
    primitive.addTarget(
      document
        .createPrimitiveTarget(morph)
        .setAttribute(
          'POSITION',
          offsets.setSparse(
            vertices.filter((vertex) => vertex.offsets[morph]?.some(Boolean)).length < vertices.length / 2,
          ),
        ),
    );
  }
  return primitive;
}

function addClip({ name, duration, poses }: BakedClip, joints: Node[], skinned: Node): void {
  const animation = document.createAnimation(name);
  const times = floats(
    'SCALAR',
    poses.map((_, frame) => [(duration * frame) / (poses.length - 1)]),
  );
  const animate = (node: Node, path: GLTF.AnimationChannelTargetPath, values: Accessor): void => {
    const sampler = document.createAnimationSampler().setInput(times).setOutput(values);
    animation
      .addSampler(sampler)
      .addChannel(document.createAnimationChannel().setTargetNode(node).setTargetPath(path).setSampler(sampler));
  };
  animate(
    joints[0],
    'translation',
    floats(
      'VEC3',
      poses.map((pose) => pose.hips),
    ),
  );
  joints.forEach((node, i) =>
    animate(
      node,
      'rotation',
      floats(
        'VEC4',
        poses.map((pose) => quatn.normalize(pose.rotations[i])),
      ),
    ),
  );
  animate(
    skinned,
    'weights',
    floats(
      'SCALAR',
      poses.map(({ blink, smile }) => [blink, smile, 0]),
    ),
  );
}

const joints = JOINTS.map(({ name }) => document.createNode(name));
const skin = document.createSkin('Pip').setInverseBindMatrices(
  floats(
    'MAT4',
    JOINTS.map(({ position }) => mat4n.translation(vec3n.negate(position))),
  ),
);
for (const [i, { parent, position }] of JOINTS.entries()) {
  const [x, y, z] = vec3n.subtract(position, JOINTS[jointIndex(parent)]?.position ?? [0, 0, 0]);
  skin.addJoint(joints[i].setTranslation([x, y, z]));
  joints[jointIndex(parent)]?.addChild(joints[i]);
}

const { fur, face } = await buildPieces();
const mesh = document
  .createMesh('Pip')
  .addPrimitive(addPrimitive('Fur', fur, 0.8))
  .addPrimitive(addPrimitive('Face', face, 0.35));
const skinned = document.createNode('Pip').setMesh(mesh).setSkin(skin);
document.getRoot().setDefaultScene(document.createScene('Pip').addChild(joints[0]).addChild(skinned));
for (const clip of bakeClips()) addClip(clip, joints, skinned);

await new NodeIO().write(OUTPUT, document);
console.log(`Wrote ${OUTPUT}: ${fur.vertices.length + face.vertices.length} vertices, ${JOINTS.length} joints.`);
