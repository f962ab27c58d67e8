import { mat4 } from 'wgpu-matrix';
import type { Hierarchy } from './build-nodes.js';
import type { NodeDescription } from './description.js';
import { rigidInfluences } from './influences.js';
import { MODEL_LIMITS, type Intake } from './intake.js';
import type { Mesh, MeshPlacement, Skin } from './model.js';

/** What placements refer to. Building them may add to both lists. */
interface Parts {
  readonly meshes: Mesh[];
  readonly skins: Skin[];
}

function checkJoints(intake: Intake, place: string, mesh: Mesh, skin: Skin): void {
  for (const { influences } of mesh.primitives) {
    if (!influences) continue;
    const highest = intake.once(['highest joint', influences], () =>
      influences.joints.reduce((a, b) => Math.max(a, b)),
    );
    intake.index(`a joint index in the mesh of ${place}`, highest, skin.joints.length, 'joints in its skin');
  }
}

/** Makes the primitives of a skinned mesh that have no influences follow its node, as one more joint. */
function bindRigidPrimitives(intake: Intake, placement: MeshPlacement, { meshes, skins }: Parts): MeshPlacement {
  const mesh = meshes[placement.mesh];
  const { name, joints, inverseBindMatrices } = skins[placement.skin];
  intake.limit('the joints of a skin', joints.length + 1, MODEL_LIMITS.jointsPerSkin);
  intake.spend('a skin', inverseBindMatrices.byteLength * 4);
  const primitives = mesh.primitives.map((primitive) => ({
    ...primitive,
    influences: primitive.influences ?? rigidInfluences(primitive.vertexCount, joints.length),
  }));
  const skin = {
    name,
    joints: new Uint32Array([...joints, placement.node]),
    inverseBindMatrices: new Float32Array([...inverseBindMatrices, ...mat4.identity()]),
  };
  return { ...placement, mesh: meshes.push({ ...mesh, primitives }) - 1, skin: skins.push(skin) - 1 };
}

/** The bytes that a placement makes every user of the model work through, though a file states it in a few. */
function cost({ primitives }: Mesh, { skin, morphWeights, copies }: MeshPlacement): number {
  const deformed = skin >= 0 || morphWeights.some(Boolean);
  let bytes = primitives.length * ((copies?.byteLength ?? 64) + morphWeights.byteLength);
  for (const { vertexCount, morphTargets } of deformed ? primitives : []) {
    bytes += morphTargets.reduce((sum, target) => sum + target.vertices.length, vertexCount) * 12;
  }
  return bytes;
}

/** A placement for each node that draws something. `meshOf` maps described meshes to `parts.meshes`, or to -1. */
export function buildPlacements(
  intake: Intake,
  descriptions: readonly NodeDescription[],
  { order, nodeOf }: Hierarchy,
  meshOf: readonly number[],
  parts: Parts,
): MeshPlacement[] {
  const skinCount = parts.skins.length;
  return order.flatMap((index) => {
    const place = `nodes[${index}]`;
    const given = descriptions[index];
    const meshIndex =
      given.mesh === undefined ? -1 : meshOf[intake.index(`${place}.mesh`, given.mesh, meshOf.length, 'meshes')];
    if (meshIndex < 0) return [];
    const mesh = parts.meshes[meshIndex];

    let skin = given.skin === undefined ? -1 : intake.index(`${place}.skin`, given.skin, skinCount, 'skins');
    if (skin >= 0 && !mesh.primitives.some((primitive) => primitive.influences)) {
      intake.warn('no influences', `${place} has a skin, but its mesh has no joints and weights. It follows the node.`);
      skin = -1;
    }
    let copies = given.copies ? intake.floats(`${place}.copies`, given.copies) : null;
    if (copies && copies.length % 16) throw intake.invalid(`${place}.copies`, 'needs 16 numbers for each copy');
    if (copies && skin >= 0) {
      intake.warn('skinned copies', `${place} asks for copies of a skinned mesh. It is drawn once.`);
      copies = null;
    }
    if (copies?.length === 0) return [];
    const morphWeights = new Float32Array(mesh.morphNames.length);
    morphWeights.set(intake.floats(`${place}.morphWeights`, given.morphWeights ?? []).subarray(0, morphWeights.length));

    const placement = { node: nodeOf[index], mesh: meshIndex, skin, morphWeights, copies };
    intake.spend(place, cost(mesh, placement));
    if (skin < 0) return placement;
    checkJoints(intake, place, mesh, parts.skins[skin]);
    return mesh.primitives.every((primitive) => primitive.influences)
      ? placement
      : bindRigidPrimitives(intake, placement, parts);
  });
}
