import { texelBytes } from '../gpu/formats.js';
import type { FrameGraph } from './frame-graph.js';
import { planFrame, type Plan } from './plan/plan.js';
import { mipExtent, type ResourceShape } from './shape.js';

/** One declared pass. */
export interface PassReport {
  /** As it was declared. */
  readonly name: string;
  /** Which method of the graph declared it. */
  readonly kind: 'compute' | 'render' | 'copy';
  /** Whether it did not run, because nothing used its results. */
  readonly dropped: boolean;
  /** Its position among the passes that ran. */
  readonly step?: number;
  /** Which WebGPU pass it was recorded in. Merged passes share one. */
  readonly batch?: number;
  /** Indices into `resources`. What it modifies is in both lists. */
  readonly reads: readonly number[];
  /** Indices into `resources`. */
  readonly writes: readonly number[];
}

/** One declared resource. */
export interface ResourceReport {
  /** As it was declared. */
  readonly name: string;
  /** Which kind of handle it has. */
  readonly kind: 'buffer' | 'texture';
  /** Who holds its contents: this frame alone, the caller, or the graph from frame to frame. */
  readonly lifetime: 'transient' | 'imported' | 'kept';
  /** Its size, with all mips, layers and samples. */
  readonly bytes: number;
  /** The WebGPU usage flags that its passes need. 0 when none of them ran. */
  readonly usage: number;
  /** The first step that uses it. Absent when none of its passes ran. */
  readonly firstStep?: number;
  /** The last step that uses it. */
  readonly lastStep?: number;
  /** Transient resources with the same number share memory. */
  readonly allocation?: number;
}

/** What the graph made of a frame. */
export interface GraphReport {
  /** In the order of declaration. */
  readonly passes: readonly PassReport[];
  /** In the order of declaration. */
  readonly resources: readonly ResourceReport[];
  /** Memory for the frame's transient resources. */
  readonly transientBytes: number;
  /** What they would take if none shared memory. */
  readonly transientBytesWithoutReuse: number;
  /** All that the graph holds now: transient, kept and idle memory, and upload buffers. */
  readonly allocatedBytes: number;
  /** What the frame sent through `upload`, padding included. */
  readonly uploadedBytes: number;
  /** How many plans the graph has made. It stays the same while frames keep their shapes. */
  readonly plansMade: number;
}

type PlanReport = Omit<GraphReport, 'allocatedBytes' | 'uploadedBytes' | 'plansMade'>;

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

/** The memory that a resource takes, before the driver's padding. */
export function bytesOf(resource: ResourceShape): number {
  if (resource.kind === 'buffer') return resource.size;
  let texels = 0;
  for (let mip = 0; mip < resource.mips; mip++) {
    const [width, height, layers] = mipExtent(resource, mip);
    texels += width * height * layers;
  }
  return texels * resource.samples * texelBytes(resource.format);
}

export function reportPlan({ shape, batches, placements, allocations }: Plan): PlanReport {
  const places = new Map<number, { step: number; batch: number }>();
  batches.forEach(({ passes }, batch) => passes.forEach((pass) => places.set(pass, { step: places.size, batch })));
  const passes = shape.passes.map(({ name, kind, uses }, index): PassReport => {
    const except = (access: string): number[] => [
      ...new Set(uses.filter((use) => use.access !== access).map(({ resource }) => resource)),
    ];
    return {
      name,
      kind,
      dropped: !places.has(index),
      ...places.get(index),
      reads: except('write'),
      writes: except('read'),
    };
  });
  const resources = shape.resources.map((resource, index): ResourceReport => {
    const { name, kind, lifetime } = resource;
    const { usage = 0, first: firstStep, last: lastStep, allocation } = placements[index] ?? {};
    return { name, kind, lifetime, bytes: bytesOf(resource), usage, firstStep, lastStep, allocation };
  });
  return {
    passes,
    resources,
    transientBytes: sum(allocations.map((allocation) => bytesOf(allocation.shape))),
    transientBytesWithoutReuse: sum(resources.map(({ bytes, allocation }) => (allocation === undefined ? 0 : bytes))),
  };
}

/** What became of the last frame that a graph executed. */
export function reportGraph(graph: FrameGraph): GraphReport {
  const { plan = planFrame({ resources: [], passes: [], merge: true }), plansMade, executor } = graph.state;
  const allocatedBytes = sum(Array.from(executor.pool.blocks, ({ shape }) => bytesOf(shape)));
  return { ...reportPlan(plan), allocatedBytes, uploadedBytes: executor.uploadedBytes, plansMade };
}

/** A report as a Mermaid flowchart: passes are boxes, resources are rounded, and what was dropped is dashed. */
export function toMermaid({ passes, resources }: Pick<GraphReport, 'passes' | 'resources'>): string {
  // Names are callers' text, so whatever Mermaid could take for syntax or markup becomes a character code.
  const quote = (name: string): string => `"${name.replace(/[^\p{L}\p{N} .()_-]/gu, (c) => `#${c.codePointAt(0)};`)}"`;
  const style = (dropped: boolean): string => (dropped ? ':::dropped' : '');
  return [
    'flowchart LR',
    'classDef dropped stroke-dasharray: 4 4, opacity: 0.5',
    ...resources.map(({ name, usage }, index) => `r${index}([${quote(name)}])${style(usage === 0)}`),
    ...passes.flatMap(({ name, dropped, reads, writes }, index) => [
      `p${index}[${quote(name)}]${style(dropped)}`,
      ...reads.map((resource) => `r${resource} --> p${index}`),
      ...writes.map((resource) => `p${index} --> r${resource}`),
    ]),
  ].join('\n  ');
}
