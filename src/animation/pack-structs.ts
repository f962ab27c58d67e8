import { StructData, type StructLayout } from '../gpu/struct-data.js';

/** The members of a WGSL struct, by their names in the shader. */
export type Members = Record<string, number | boolean | ArrayLike<number>>;

/** Writes the members of one element. */
export function setMembers(data: StructData, members: Members, element = 0): StructData {
  for (const name in members) data.set(name, members[name], element);
  return data;
}

/** An array of WGSL structs. It has at least one element, since an empty array cannot be bound. */
export function packStructs(layout: StructLayout, elements: readonly Members[]): StructData {
  const data = new StructData(layout, Math.max(elements.length, 1));
  for (const [index, members] of elements.entries()) setMembers(data, members, index);
  return data;
}
