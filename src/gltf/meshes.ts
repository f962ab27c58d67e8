import type { MeshDescription, PrimitiveDescription } from '../model/description.js';
import { MODEL_LIMITS } from '../model/intake.js';
import { TOPOLOGIES } from '../model/topology.js';
import type { Accessors, AccessorType } from './accessors.js';
import type { ViewReader } from './buffers.js';
import type { DracoDecoder } from './draco.js';
import type { Json } from './json.js';
import { DEFAULT_MATERIAL, type ImportedMaterial } from './materials.js';
import { readMorphTarget } from './morph-targets.js';

/** What primitives are read from. */
export interface MeshSources {
  readonly accessors: Accessors;
  readonly readView: ViewReader;
  readonly materials: readonly ImportedMaterial[];
  /** Present if any primitive needs it. */
  readonly decodeDraco: DracoDecoder | undefined;
}

/** Reads a vertex attribute, if the primitive has it. */
type AttributeReader = (key: string, types: readonly AccessorType[], fraction?: boolean) => Float32Array | undefined;

export const dracoOf = (primitive: Json): Json | undefined => primitive.extension('KHR_draco_mesh_compression');

/** Joins the sets `name`_0, `name`_1 and so on, of four numbers a vertex, into one. */
function joinSets(attributes: Json, name: string, count: number, read: AttributeReader): Float32Array | undefined {
  const { intake } = attributes;
  const sets = Array.from({ length: count }, (_, set) => {
    const values = read(`${name}_${set}`, ['VEC4'], name === 'WEIGHTS');
    if (!values) throw attributes.invalid(`${name}_${set}`, 'is missing, and joints and weights come in pairs');
    return values;
  });
  if (count < 2) return sets[0];
  return intake.once(['sets', ...sets], () => {
    intake.spend(attributes.place, sets[0].byteLength * count);
    const joined = new Float32Array(sets[0].length * count);
    for (const [set, values] of sets.entries()) {
      intake.length(`${attributes.place}.${name}_${set}`, values, sets[0].length);
      values.forEach((value, i) => (joined[((i >> 2) * count + set) * 4 + (i & 3)] = value));
    }
    return intake.own(joined);
  });
}

function readVertices(attributes: Json, { texCoords }: ImportedMaterial, read: AttributeReader): PrimitiveDescription {
  let sets = 0;
  while (attributes.has(`JOINTS_${sets}`) || attributes.has(`WEIGHTS_${sets}`)) sets++;
  attributes.intake.limit(`the influences of ${attributes.place}`, sets * 4, MODEL_LIMITS.influencesPerVertex);
  const normals = read('NORMAL', ['VEC3']);
  return {
    positions: read('POSITION', ['VEC3']) ?? [],
    normals,
    // The specification asks for both of these where there are no normals.
    flatShaded: !normals,
    tangents: normals && read('TANGENT', ['VEC4']),
    uv0: read(`TEXCOORD_${texCoords[0]}`, ['VEC2']),
    uv1: read(`TEXCOORD_${texCoords[1]}`, ['VEC2']),
    colors: read('COLOR_0', ['VEC3', 'VEC4'], true),
    joints: joinSets(attributes, 'JOINTS', sets, read),
    weights: joinSets(attributes, 'WEIGHTS', sets, read),
  };
}

function readGeometry(
  primitive: Json,
  material: ImportedMaterial,
  { accessors, readView, decodeDraco }: MeshSources,
): PrimitiveDescription {
  const attributes = primitive.object('attributes');
  const plain: AttributeReader = (key, types, fraction) =>
    attributes.has(key) ? accessors.floats(attributes, key, types, fraction) : undefined;
  const draco = dracoOf(primitive);
  if (draco && decodeDraco) {
    return decodeDraco(draco, readView(draco).bytes, (mesh) => {
      const ids = draco.object('attributes');
      const read: AttributeReader = (key, types, fraction) =>
        ids.has(key)
          ? mesh.attribute(ids.count(key), accessors.find(attributes, key), types, fraction)
          : plain(key, types, fraction);
      return { ...readVertices(attributes, material, read), indices: mesh.indices };
    });
  }
  return {
    ...readVertices(attributes, material, plain),
    topology: primitive.choice('mode', Object.fromEntries(TOPOLOGIES.entries()), 4),
    indices:
      primitive.has('indices') && attributes.has('POSITION') ? accessors.indices(primitive, 'indices') : undefined,
  };
}

/** A mesh, with the names that exporters give its morph targets in `extras.targetNames`. */
export function readMesh(mesh: Json, sources: MeshSources): MeshDescription {
  const primitives = mesh.list('primitives').map((primitive) => {
    const material = primitive.has('material')
      ? primitive.pick('material', sources.materials, 'materials')
      : DEFAULT_MATERIAL;
    const names = mesh.extra('targetNames') ?? primitive.extra('targetNames');
    const nameOf = (target: number): string | undefined =>
      Array.isArray(names) && typeof names[target] === 'string' ? names[target].normalize() : undefined;
    return {
      ...readGeometry(primitive, material, sources),
      material: material.options,
      morphTargets: primitive.list('targets').map((target, i) => readMorphTarget(sources.accessors, target, nameOf(i))),
    };
  });
  return { name: mesh.name, primitives };
}
