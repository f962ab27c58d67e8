// Loaded on demand. Normal maps are baked against MikkTSpace, and glTF asks for it where a file has no tangents.
import { MeshoptTangents } from 'meshoptimizer/tangents';
import { gather, selectVertices } from '../model/select-vertices.js';
import { normalizeTangents, type TangentGenerator } from '../model/tangents.js';

/** Corners of one vertex whose tangents are closer than this cosine, about 2.5°, share the vertex. */
const SAME_DIRECTION = 0.999;

/** A vertex is split, onto the end of the list, where its corners disagree, as they do along a mirrored seam. */
const withBakedTangents: TangentGenerator = (primitive, uvs) => {
  const { positions, normals, vertexCount } = primitive;
  const corners = MeshoptTangents.generateTangents(primitive.indices, positions, 3, normals, 3, uvs, 2, ['Compatible']);
  // glTF's v runs down the image, the other way from MikkTSpace's.
  for (let at = 3; at < corners.length; at += 4) corners[at] *= -1;
  const agree = (a: number, b: number): boolean =>
    corners[a + 3] === corners[b + 3] &&
    corners[a] * corners[b] + corners[a + 1] * corners[b + 1] + corners[a + 2] * corners[b + 2] > SAME_DIRECTION;

  const order = Array.from({ length: vertexCount }, (_, vertex) => vertex);
  const cornerOf = order.map(() => -1);
  const nextCopy = new Map<number, number>();
  const indices = primitive.indices.map((original, corner) => {
    let vertex = original;
    while (cornerOf[vertex] >= 0 && !agree(cornerOf[vertex] * 4, corner * 4)) {
      if (!nextCopy.has(vertex)) nextCopy.set(vertex, order.push(original) - 1);
      vertex = nextCopy.get(vertex)!;
    }
    if (!(cornerOf[vertex] >= 0)) cornerOf[vertex] = corner;
    return vertex;
  });

  const split = order.length > vertexCount ? selectVertices(primitive, order, indices) : primitive;
  return {
    ...split,
    tangents: normalizeTangents(gather(corners as Float32Array<ArrayBuffer>, 4, cornerOf), split.normals),
  };
};

/** The generator, once its WebAssembly has compiled. */
export async function loadBakedTangents(): Promise<TangentGenerator> {
  await MeshoptTangents.ready;
  return withBakedTangents;
}
