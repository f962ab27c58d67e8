import type { ResourceShape, Use } from '../shape.js';

/** Numbers every mip of every layer of every resource. These cells are the units in which contents are tracked. */
export class Cells {
  /** For each cell, the resource that it is part of. */
  readonly owners: ResourceShape[] = [];
  readonly #first: number[];

  constructor(resources: readonly ResourceShape[]) {
    this.#first = resources.map((resource) => {
      const first = this.owners.length;
      const count = resource.kind === 'buffer' ? 1 : resource.mips * resource.layers;
      for (let i = 0; i < count; i++) this.owners.push(resource);
      return first;
    });
  }

  /** The cells that a use touches. */
  of({ resource, range }: Use): number[] {
    const first = this.#first[resource];
    const owner = this.owners[first];
    const mips = owner.kind === 'buffer' ? 1 : owner.mips;
    const cells: number[] = [];
    for (let layer = range.layer; layer < range.layer + range.layers; layer++) {
      for (let mip = range.mip; mip < range.mip + range.mips; mip++) cells.push(first + layer * mips + mip);
    }
    return cells;
  }
}

/** Whether a resource holds defined contents before any pass of the frame writes it. */
export function startsDefined(resource: ResourceShape): boolean {
  return resource.lifetime !== 'transient' || (resource.kind === 'buffer' && resource.zeroed);
}
