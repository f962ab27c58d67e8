import { mat4d } from 'wgpu-matrix';
import { checkChoice, checkKeys, checkNumber, checkVector, invalidOption } from '../check.js';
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
import { Intake, MODEL_LIMITS } from './intake.js';
import type { Mesh, Model, ModelCamera, ModelLight, Skin } from './model.js';
import { matrixAt, restBounds, restWorldMatrices } from './rest-pose.js';
import { withAveragedTangents, type TangentGenerator } from './tangents.js';

/** What an importer may decide beyond the description. */
export interface BuildOptions {
  readonly generateTangents?: TangentGenerator;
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
  tangents: TangentGenerator,
): Mesh {
  const mesh: MeshDescription =
    'primitives' in given ? checkKeys(place, given, ['name', 'primitives']) : { primitives: [given] };
  const descriptions = intake.list(`${place}.primitives`, mesh.primitives);
  const placeOf = (index: number): string => (mesh === given ? `${place}.primitives[${index}]` : place);

  const names: (string | undefined)[] = [];
  for (const [index, { morphTargets }] of descriptions.entries()) {
    intake.list(`${placeOf(index)}.morphTargets`, morphTargets).forEach((target, i) => (names[i] ||= target.name));
  }
  intake.spend(place, descriptions.length * names.length * TARGET_BYTES);
  return {
    name: mesh.name ?? '',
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
    name: given.name ?? '',
    joints,
    inverseBindMatrices: intake.floats(`${place}.inverseBindMatrices`, matrices, count * 16),
  };
}

function checkLight(place: string, light: ModelLight): ModelLight {
  checkChoice(`${place}.type`, light.type, ['directional', 'point', 'spot']);
  checkVector(`${place}.color`, light.color, 3, { min: 0 });
  checkNumber(`${place}.intensity`, light.intensity, { min: 0 });
  if (light.range !== null) checkNumber(`${place}.range`, light.range, { above: 0 });
  checkNumber(`${place}.outerConeAngle`, light.outerConeAngle, { above: 0, max: Math.PI / 2 });
  checkNumber(`${place}.innerConeAngle`, light.innerConeAngle, { min: 0, max: light.outerConeAngle });
  return light;
}

function checkCamera(place: string, camera: ModelCamera): ModelCamera {
  checkChoice(`${place}.type`, camera.type, ['perspective', 'orthographic']);
  const sizes = camera.type === 'perspective' ? [camera.fovY, camera.aspect ?? 1] : [camera.width, camera.height];
  checkVector(`${place} size`, sizes, 2, { above: 0 });
  checkNumber(`${place}.near`, camera.near);
  if (camera.far !== null) checkNumber(`${place}.far`, camera.far, { above: camera.near });
  return camera;
}

/** Checks and normalises a description. Importers share this with `createModel`. */
export function buildModel(intake: Intake, description: ModelDescription, options: BuildOptions = {}): Model {
  const { generateTangents = withAveragedTangents, siblingOrder } = options;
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
  const onNodes = <T extends { node: number }>(
    key: string,
    list: readonly T[] | undefined,
    check: (place: string, item: T) => T,
  ): T[] =>
    intake
      .list(key, list)
      .map((item, i) => ({ ...check(`${key}[${i}]`, item), node: nodeIndex(`${key}[${i}].node`, item.node) }));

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
    lights: onNodes('lights', description.lights, checkLight),
    cameras: onNodes('cameras', description.cameras, checkCamera),
    bounds,
    warnings: intake.warnings,
  };
}

/**
 * A model from plain arrays, which are copied: either one primitive, or meshes with nodes, skins and clips.
 * Nodes are put in depth-first order, so look one up afterwards by its name.
 *
 * ```ts
 * const floor = createModel({ positions, indices, material: { baseColor: [0.5, 0.5, 0.5] } });
 * ```
 */
export function createModel(
  description: ModelDescription | (PrimitiveDescription & { readonly name?: string }),
): Model {
  if (typeof description !== 'object' || description === null)
    throw invalidOption('The model description', description, 'an object');
  const { name = 'model', ...rest } = description;
  const intake = new Intake(name, 'model-invalid');
  if ('positions' in rest) return buildModel(intake, { meshes: [rest] });
  return buildModel(
    intake,
    checkKeys('A model without positions', rest, ['meshes', 'nodes', 'skins', 'clips', 'lights', 'cameras']),
  );
}
