import { checkKeys } from '../check.js';
import type { MorphTargetDescription } from './description.js';
import type { Intake } from './intake.js';
import type { MorphTarget } from './model.js';
import { selectOffsets } from './select-vertices.js';

/** A target that keeps only the vertices that it changes. */
export function buildMorphTarget(
  intake: Intake,
  place: string,
  vertexCount: number,
  description: MorphTargetDescription,
): MorphTarget {
  checkKeys(place, description, ['name', 'vertices', 'positions', 'normals', 'tangents']);
  const listed = description.vertices
    ? intake.indices(`${place}.vertices`, description.vertices, vertexCount, 'vertices')
    : null;
  if (listed?.some((vertex, i) => i > 0 && vertex <= listed[i - 1]))
    throw intake.invalid(`${place}.vertices`, 'must ascend');

  const count = listed?.length ?? vertexCount;
  const [positions, normals, tangents] = (['positions', 'normals', 'tangents'] as const).map((key) => {
    const offsets = description[key]
      ? intake.floats(`${place}.${key}`, description[key], count * 3, key !== 'positions')
      : null;
    return offsets?.some((offset) => offset !== 0) ? offsets : null;
  });
  const given = [positions, normals, tangents].filter((offsets) => offsets !== null);

  intake.spend(place, given.length * count * 12);

  const entries: number[] = [];
  for (let entry = 0, at = 0; given.length > 0 && entry < count; entry++, at += 3) {
    if (given.some((offsets) => offsets[at] || offsets[at + 1] || offsets[at + 2])) entries.push(entry);
  }
  return selectOffsets(
    { positions: positions ?? new Float32Array(given.length && count * 3), normals, tangents },
    entries,
    listed ? entries.map((entry) => listed[entry]) : entries,
  );
}
