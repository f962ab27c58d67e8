// The crowd path: one skeleton is posed for each character in turn, a compute pass skins every copy, and one
// instanced draw shows them.
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { attributeArray, Fn, instanceIndex, storage, transformNormalToView, uint, vec4, vertexIndex } from 'three/tsl';
import * as THREE from 'three/webgpu';
import { FRAME_SECONDS, layOut, type Builder, type CrowdScene } from '../scenes.js';
import { createRenderer, createView } from './view.js';

/** An attribute as a storage buffer of four floats a vertex. */
function asVec4s(attribute: THREE.BufferAttribute | THREE.InterleavedBufferAttribute): THREE.StorageBufferNode<'vec4'> {
  const floats = Float32Array.from({ length: 4 * attribute.count }, (_, i) =>
    i % 4 < attribute.itemSize ? attribute.getComponent(i >> 2, i % 4) : 0,
  );
  return storage(new THREE.StorageBufferAttribute(floats, 4), 'vec4', attribute.count).toReadOnly();
}

function createCrowd(
  source: THREE.SkinnedMesh,
  bones: THREE.StorageBufferAttribute,
  count: number,
): { mesh: THREE.Mesh; skin: THREE.ComputeNode } {
  const { geometry, skeleton } = source;
  const vertices = geometry.attributes.position.count;
  const [positions, normals, joints, weights] = ['position', 'normal', 'skinIndex', 'skinWeight'].map((name) =>
    asVec4s(geometry.attributes[name]),
  );
  const palette = storage(bones, 'mat4', bones.count).toReadOnly();
  const skinned = attributeArray(2 * count * vertices, 'vec4');

  const skin = Fn(() => {
    const vertex = instanceIndex.mod(uint(vertices));
    const firstBone = instanceIndex.div(uint(vertices)).mul(uint(skeleton.bones.length));
    const [joint, weight] = [joints.element(vertex).toVar(), weights.element(vertex).toVar()];
    const matrix = (['x', 'y', 'z', 'w'] as const)
      .map((lane) => palette.element(firstBone.add(uint(joint[lane]))).mul(weight[lane]))
      .reduce((sum, term) => sum.add(term))
      .toVar();
    skinned.element(instanceIndex.mul(2)).assign(matrix.mul(vec4(positions.element(vertex).xyz, 1)));
    skinned.element(instanceIndex.mul(2).add(1)).assign(matrix.mul(normals.element(vertex)));
  })().compute(count * vertices);

  const { color, map, roughness, metalness, vertexColors } = source.material as THREE.MeshStandardMaterial;
  const material = new THREE.MeshStandardNodeMaterial({ color, map, roughness, metalness, vertexColors });
  const at = instanceIndex.mul(uint(vertices)).add(vertexIndex).mul(2);
  material.positionNode = skinned.element(at).xyz;
  material.normalNode = transformNormalToView(skinned.element(at.add(1)).xyz)
    .toVarying()
    .normalize();
  const bare = geometry.clone().deleteAttribute('skinIndex').deleteAttribute('skinWeight');
  bare.morphAttributes = {};
  const mesh = new THREE.Mesh(bare, material);
  mesh.count = count;
  mesh.frustumCulled = false;
  return { mesh, skin };
}

export const build: Builder<CrowdScene> = async (canvas, scene) => {
  const [renderer, gltf] = await Promise.all([createRenderer(canvas), new GLTFLoader().loadAsync(scene.character.url)]);
  const { members, eye, target } = layOut(scene);
  const { world, camera } = createView(eye, target);
  const sources = gltf.scene.getObjectsByProperty('isSkinnedMesh', true) as THREE.SkinnedMesh[];
  const { skeleton } = sources[0];
  const bones = new THREE.StorageBufferAttribute(members.length * skeleton.bones.length, 16);
  const crowds = sources.map((source) => createCrowd(source, bones, members.length));
  const skins = crowds.map(({ skin }) => skin);
  world.add(...crowds.map(({ mesh }) => mesh));

  const mixer = new THREE.AnimationMixer(gltf.scene);
  mixer.clipAction(gltf.animations[scene.character.clip]).play();
  let clock = 0;
  return {
    frame() {
      clock += FRAME_SECONDS;
      members.forEach(({ position, time, speed }, index) => {
        mixer.setTime(time + speed * clock);
        gltf.scene.position.fromArray(position);
        gltf.scene.updateMatrixWorld();
        skeleton.update();
        bones.array.set(skeleton.boneMatrices!, index * skeleton.bones.length * 16);
      });
      bones.needsUpdate = true;
      void renderer.compute(skins);
      renderer.render(world, camera);
    },
  };
};
