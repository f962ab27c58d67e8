import { KinegraphError } from '../errors.js';
import { buildModel } from '../model/build-model.js';
import { Intake } from '../model/intake.js';
import type { Model } from '../model/model.js';
import { Accessors } from './accessors.js';
import { loadBufferViews } from './buffers.js';
import { parseContainer } from './container.js';
import { Downloads } from './downloads.js';
import { checkExtensions } from './extensions.js';
import type { Json } from './json.js';
import { loadMaterial } from './materials.js';
import { dracoOf, readMesh } from './meshes.js';
import { onDemand } from './on-demand.js';
import { checkOptions, type GltfSource, type LoadGltfOptions } from './options.js';
import { readAnimation, readSkin } from './rig.js';
import { instancingOf, readNodes, readScene } from './scene.js';
import { openSource } from './source.js';
import { toUrl, type ReferenceReader } from './urls.js';

function lacksTangents(root: Json, primitive: Json): boolean {
  if (!primitive.has('material')) return false;
  const attributes = primitive.object('attributes');
  const mapped = primitive.pick('material', root.list('materials'), 'materials').has('normalTexture');
  return mapped && !(attributes.has('TANGENT') && attributes.has('NORMAL'));
}

const hasOptionalPart = (node: Json): boolean =>
  node.has('camera') || !!node.extension('KHR_lights_punctual') || !!instancingOf(node);

async function load(given: GltfSource, options: LoadGltfOptions, signal: AbortSignal): Promise<Model> {
  const source = await openSource(given);
  const baseUrl = options.baseUrl === undefined ? undefined : toUrl('loadGltf baseUrl', options.baseUrl);
  const intake = new Intake(options.name ?? source.name, 'file-invalid');
  const downloads = new Downloads(intake, options, signal);
  const { bytes, url } = await downloads.read('', source.main);

  const container = parseContainer(intake, bytes);
  const { root } = container;
  checkExtensions(root);
  const scene = readScene(root, options.scene);
  const primitives = root.list('meshes').flatMap((mesh) => mesh.list('primitives'));
  const needsDraco = primitives.some(dracoOf);
  const needsTangents = primitives.some((primitive) => lacksTangents(root, primitive));
  const needsParts = root.list('nodes').some(hasOptionalPart);
  const givenMaterials = root.list('materials');

  // Whatever has to be waited for is started at once. The rest is synchronous.
  const loadParts = (): Promise<typeof import('./optional-parts.js')> =>
    onDemand(intake, 'more of the loader', import('./optional-parts.js'));
  let reader: Promise<ReferenceReader> | undefined;
  const readReference: ReferenceReader = async (owner, sizeHint) => {
    reader ??= loadParts().then((parts) => parts.createReferenceReader(source, baseUrl ?? url, downloads, options));
    return (await reader)(owner, sizeHint);
  };
  const views = loadBufferViews(container, readReference);
  const images = { root, views, readReference, transcodeKtx2: options.transcodeKtx2 };
  const [readView, materials, decodeDraco, generateTangents, parts] = await Promise.all([
    views,
    Promise.all(givenMaterials.map((material) => loadMaterial(material, images))),
    needsDraco
      ? onDemand(
          intake,
          'the Draco decoder',
          import('./draco.js').then(({ createDracoDecoder }) => createDracoDecoder()),
        )
      : undefined,
    needsTangents
      ? onDemand(
          intake,
          'the tangent generator',
          import('./baked-tangents.js').then(({ loadBakedTangents }) => loadBakedTangents()),
        )
      : undefined,
    needsParts ? loadParts() : undefined,
  ]);
  signal.throwIfAborted();

  const accessors = new Accessors(root, readView);
  const sources = { accessors, readView, materials, decodeDraco };
  const description = {
    meshes: root.list('meshes').map((mesh) => readMesh(mesh, sources)),
    nodes: root.has('nodes')
      ? readNodes(root, scene, (instancing) => parts!.readCopies(accessors, instancing))
      : undefined,
    skins: root.list('skins').map((skin) => readSkin(root, skin, accessors)),
    clips: root.list('animations').map((animation) => readAnimation(animation, accessors)),
    ...parts?.readLightsAndCameras(root, scene),
  };
  return buildModel(intake, description, {
    generateTangents,
    siblingOrder: scene.parents.length > 0 ? scene.siblingOrder : undefined,
  });
}

/**
 * Loads a glTF 2.0 model, .gltf or .glb, in a browser or in Node. meshopt and Draco data need no set-up: their decoders
 * load when a file uses them. What had to be repaired or ignored is listed in the model's `warnings`.
 *
 * ```ts
 * const fox = await loadGltf('fox.glb');
 * ```
 */
export async function loadGltf(source: GltfSource, options: LoadGltfOptions = {}): Promise<Model> {
  checkOptions(options);
  const { signal } = options;
  const finished = new AbortController();
  try {
    return await new Promise<Model>((resolve, reject) => {
      const abort = (): void =>
        reject(new KinegraphError('aborted', 'loadGltf was stopped by its signal.', { cause: signal?.reason }));
      if (signal?.aborted) return abort();
      signal?.addEventListener('abort', abort, { signal: finished.signal });
      load(source, options, finished.signal).then(resolve, reject);
    });
  } finally {
    // Ends the requests that a failure or the caller's signal leaves open.
    finished.abort();
  }
}
