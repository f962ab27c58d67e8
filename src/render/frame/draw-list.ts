import type { ColorAttachment, DepthAttachment } from '../../graph/declarations.js';
import type { FrameGraph } from '../../graph/frame-graph.js';
import type { BufferHandle, Handle } from '../../graph/handles.js';
import type { RenderPass } from '../../graph/passes.js';
import type { DrawResources } from '../drawable.js';

interface Draw {
  readonly record: (pass: RenderPass) => void;
  readonly distance: number;
}

const NO_BUFFERS: readonly BufferHandle[] = [];

const fartherFirst = (a: Draw, b: Draw): number => b.distance - a.distance;

function join<T>(list: readonly T[], more: readonly T[] | undefined): readonly T[] {
  return more?.length ? list.concat(more) : list;
}

/** The draws of one phase of one view, which become one pass. */
export class DrawList {
  readonly #draws: Draw[] = [];
  #reads: readonly Handle[] = NO_BUFFERS;
  #uniforms = NO_BUFFERS;
  #indirect = NO_BUFFERS;
  #vertices = NO_BUFFERS;
  #indices = NO_BUFFERS;

  add(resources: DrawResources, record: Draw['record'], distance: number): void {
    this.#draws.push({ record, distance });
    this.#reads = join(this.#reads, resources.reads);
    this.#uniforms = join(this.#uniforms, resources.uniforms);
    this.#indirect = join(this.#indirect, resources.indirect);
    this.#vertices = join(this.#vertices, resources.vertices);
    this.#indices = join(this.#indices, resources.indices);
  }

  /** Declares the pass, which also reads `shared` and calls `begin` before its draws. */
  addPass(
    graph: FrameGraph,
    name: string,
    color: readonly ColorAttachment[] | undefined,
    depth: DepthAttachment,
    shared: readonly Handle[],
    begin?: (pass: RenderPass) => void,
  ): void {
    const draws = this.#draws.sort(fartherFirst);
    const resources = {
      color,
      depth,
      reads: join(this.#reads, shared),
      uniforms: this.#uniforms,
      indirect: this.#indirect,
      vertices: this.#vertices,
      indices: this.#indices,
    };
    graph.addRenderPass(name, resources, (pass) => {
      begin?.(pass);
      for (let i = 0; i < draws.length; i++) draws[i].record(pass);
    });
  }
}
