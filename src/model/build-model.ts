import { mat4d } from 'wgpu-matrix';
import { checkKeys } from '../check.js';
import { buildClip } from './build-clip.js';
import { buildNodes, createNodeFinder } from './build-nodes.js';
import { buildPlacements } from './build-placements.js';
import { buildPrimitive } from './build-primitive.js';
import type {
  MeshDescription,
  ModelDescription,
  NodeDescription,
  PrimitiveDescription,
  SkinDescription,
} from './description.js';
import { MODEL_LIMITS, type Intake } from './intake.js';
import type { Mesh, Model, Skin } from './model.js';
import { matrixAt, restBounds, restWorldMatrices } from './rest-pose.js';
import type { TangentGenerator } from './tangents.js';

/** What an importer may decide beyond the description. */
export interface BuildOptions {
  /** May be undefined if no triangles with a normal map lack tangents. */
  readonly generateTangents: TangentGenerator | undefined;
  /** Every node once, in the order in which siblings are visited. Default: by index. */
  readonly siblingOrder?: Iterable<number>;
}

type NodeIndex = (place: string, node: number | string) => number;

/** Roughly what a morph target costs a primitive, even one that it leaves alone. */
const TARGET_BYTES = 256;

function buildMesh(
  intake: Intake,
  place: string,
  given: MeshDescription | PrimitiveDescription,
  tangents: TangentGenerator | undefined,
): Mesh {
  const mesh: MeshDescription =
    'primitives' in given ? checkKeys(place, given, ['name', 'primitives']) : { primitives: [given] };
  const descriptions = intake.list(`${place}.primitives`, mesh.primitives);
  const placeOf = (index: number): string => (mesh === given ? `${place}.primitives[${index}]` : place);

  const names: string[] = [];
  for (const [index, { morphTargets }] of descriptions.entries()) {
    const list = `${placeOf(index)}.morphTargets`;
    intake.list(list, morphTargets).forEach((target, i) => (names[i] ||= intake.nameAt(`${list}[${i}]`, target)));
  }
  intake.spend(place, descriptions.length * names.length * TARGET_BYTES);
  return {
    name: intake.nameAt(place, mesh),
    primitives: descriptions.flatMap(
      (primitive, i) => buildPrimitive(intake, placeOf(i), primitive, names.length, tangents) ?? [],
    ),
    morphNames: names.map((name, index) => name || String(index)),
  };
}

function buildSkin(
  intake: Intake,
  place: string,
  given: SkinDescription,
  nodeIndex: NodeIndex,
  world: Float64Array,
): Skin {
  checkKeys(place, given, ['name', 'joints', 'inverseBindMatrices']);
  const count = intake.length(`${place}.joints`, given.joints);
  if (count === 0) throw intake.invalid(`${place}.joints`, 'must list at least one node');
  intake.limit(`${place}.joints`, count, MODEL_LIMITS.jointsPerSkin);
  const joints = Uint32Array.from(given.joints, (node, i) => nodeIndex(`${place}.joints[${i}]`, node));
  const matrices =
    given.inverseBindMatrices ?? [...joints].flatMap((node) => [...mat4d.inverse(matrixAt(world, node))]);
  return {
    name: intake.nameAt(place, given),
    joints,
    inverseBindMatrices: intake.floats(`${place}.inverseBindMatrices`, matrices, count * 16),
  };
}

/** Checks and normalises a description that has passed `checkLightsAndCameras`. Importers share this with `createModel`. */
export function buildModel(intake: Intake, description: ModelDescription, options: BuildOptions): Model {
  const { generateTangents, siblingOrder } = options;
  const meshes: Mesh[] = [];
  const meshOf = intake.list('meshes', description.meshes).map((given, i) => {
    const mesh = buildMesh(intake, `meshes[${i}]`, given, generateTangents);
    return mesh.primitives.length > 0 ? meshes.push(mesh) - 1 : -1;
  });

  const listed = intake.list<NodeDescription>('nodes', description.nodes ?? meshOf.map((_, mesh) => ({ mesh })));
  const givenNodes = listed.length > 0 ? listed : [{}];
  const givenClips = intake.list('clips', description.clips);
  const find = createNodeFinder(intake, listed);
  const animated = givenClips.flatMap(({ channels }, clip) =>
    intake
      .list(`clips[${clip}].channels`, channels)
      .flatMap(({ node, property }, i) =>
        property === 'weights' ? [] : find(`clips[${clip}].channels[${i}].node`, node),
      ),
  );
  const hierarchy = buildNodes(intake, givenNodes, find, new Set(animated), siblingOrder);
  const nodeIndex: NodeIndex = (place, node) => hierarchy.nodeOf[find(place, node)];
  const world = restWorldMatrices(hierarchy.nodes);

  const skins = intake
    .list('skins', description.skins)
    .map((skin, i) => buildSkin(intake, `skins[${i}]`, skin, nodeIndex, world));
  const placements = buildPlacements(intake, givenNodes, hierarchy, meshOf, { meshes, skins });
  const morphCounts = new Map(placements.map(({ node, morphWeights }) => [node, morphWeights.length]));
  const targets = { node: nodeIndex, morphCount: (node: number) => morphCounts.get(node) ?? 0 };
  const onNodes = <T extends { name: string; node: number }>(key: string, list: readonly T[] = []): T[] =>
    list.map((item, i) => ({
      ...item,
      name: intake.nameAt(`${key}[${i}]`, item),
      node: nodeIndex(`${key}[${i}].node`, item.node),
    }));

  const bounds = restBounds({ placements, meshes, skins }, world);
  if (![...bounds.min, ...bounds.max].every((edge) => Number.isFinite(Math.fround(edge)))) {
    throw intake.invalid('the rest pose', 'reaches beyond the range of 32-bit floats');
  }
  return {
    name: intake.name,
    nodes: hierarchy.nodes,
    meshes,
    placements,
    skins,
    clips: givenClips.map((clip, i) => buildClip(intake, i, clip, targets)),
    materials: [...new Set(meshes.flatMap((mesh) => mesh.primitives.map((primitive) => primitive.material)))],
    lights: onNodes('lights', description.lights),
    cameras: onNodes('cameras', description.cameras),
    bounds,
    warnings: intake.warnings,
  };
}
