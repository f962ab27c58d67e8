// Reads a glTF file with glTF-Transform, so that the reference does not rest on our own loader.
import { Logger, WebIO, type Accessor, type Node, type Primitive } from '@gltf-transform/core';
import { ALL_EXTENSIONS } from '@gltf-transform/extensions';
import { MeshoptDecoder } from 'meshoptimizer/decoder';
import type { ChannelDescription, ModelDescription, PrimitiveDescription } from '../../src/model/description.js';

const INTERPOLATIONS = { STEP: 'step', LINEAR: 'linear', CUBICSPLINE: 'cubic' } as const;

function read(accessor: Accessor | null) {
  if (!accessor) return undefined;
  return Array.from({ length: accessor.getCount() }, (_, i) => accessor.getElement<number[]>(i, [])).flat();
}

function describePrimitive(primitive: Primitive): PrimitiveDescription {
  const count = primitive.getAttribute('POSITION')!.getCount();
  const allSets = (prefix: string) => {
    const semantics = primitive.listSemantics().filter((name) => name.startsWith(prefix));
    const sets = semantics.toSorted().map((name) => primitive.getAttribute(name)!);
    return Array.from({ length: count }, (_, i) => sets.flatMap((set) => set.getElement<number[]>(i, []))).flat();
  };
  const attributes = (source: Pick<Primitive, 'getAttribute'>) => ({
    positions: read(source.getAttribute('POSITION'))!,
    normals: read(source.getAttribute('NORMAL')),
    tangents: read(source.getAttribute('TANGENT')),
  });
  return {
    ...attributes(primitive),
    indices: read(primitive.getIndices()),
    joints: allSets('JOINTS_'),
    weights: allSets('WEIGHTS_'),
    morphTargets: primitive.listTargets().map(attributes),
  };
}

/** The file's scene, with its nodes in depth-first order. Nodes outside the scene follow, and draw nothing. */
export async function describeGltf(url: string): Promise<ModelDescription> {
  await MeshoptDecoder.ready;
  const io = new WebIO().setLogger(new Logger(Logger.Verbosity.SILENT));
  io.registerExtensions(ALL_EXTENSIONS).registerDependencies({ 'meshopt.decoder': MeshoptDecoder });
  const root = (await io.read(url)).getRoot();
  const drawn: Node[] = [];
  (root.getDefaultScene() ?? root.listScenes()[0]).traverse((node) => drawn.push(node));
  const nodes = [...new Set([...drawn, ...root.listNodes()])];
  const indexIn = <T>(list: T[], item: T | null) => (item ? list.indexOf(item) : undefined);
  const identities = (count: number) => Array.from({ length: count * 16 }, (_, i) => Number((i % 16) % 5 === 0));

  return {
    nodes: nodes.map((node, index) => ({
      parent: indexIn(nodes, node.getParentNode()),
      translation: node.getTranslation(),
      rotation: node.getRotation(),
      scale: node.getScale(),
      mesh: index < drawn.length ? indexIn(root.listMeshes(), node.getMesh()) : undefined,
      skin: indexIn(root.listSkins(), node.getSkin()),
      morphWeights: node.getWeights().length > 0 ? node.getWeights() : node.getMesh()?.getWeights(),
    })),
    meshes: root.listMeshes().map((mesh) => ({ primitives: mesh.listPrimitives().map(describePrimitive) })),
    skins: root.listSkins().map((skin) => ({
      joints: skin.listJoints().map((joint) => nodes.indexOf(joint)),
      inverseBindMatrices: read(skin.getInverseBindMatrices()) ?? identities(skin.listJoints().length),
    })),
    clips: root.listAnimations().map((animation) => ({
      channels: animation
        .listChannels()
        .filter((channel) => channel.getTargetNode())
        .map((channel) => ({
          node: nodes.indexOf(channel.getTargetNode()!),
          property: channel.getTargetPath() as ChannelDescription['property'],
          interpolation: INTERPOLATIONS[channel.getSampler()!.getInterpolation()],
          times: read(channel.getSampler()!.getInput())!,
          values: read(channel.getSampler()!.getOutput())!,
        })),
    })),
  };
}
