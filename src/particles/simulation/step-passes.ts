import type { FrameGraph } from '../../graph/frame-graph.js';
import type { BufferHandle, TextureHandle } from '../../graph/handles.js';
import { createNamer, type Namer } from '../../graph/namer.js';
import { EVENTS_HEADER_BYTES, type Buffers, type Pipelines } from './resources.js';

/** The buffers that a step writes. After it, `groups` dispatches an invocation for each live particle. */
export type StateHandles = Readonly<
  Record<'particles' | 'pool' | 'tally' | 'groups' | 'events' | 'trails', BufferHandle>
>;

/** What a step reads. */
export interface StepInputs {
  readonly step: BufferHandle;
  readonly emission: BufferHandle;
  readonly motion: BufferHandle;
  /** Both height fields and the seen planes. */
  readonly textures: readonly TextureHandle[];
}

/** Declares the stages of a step, as bookkeeping.wgsl describes them. */
export class StepPasses {
  readonly #pipelines: Pipelines;
  readonly #buffers: Buffers;
  readonly #named: Namer;

  constructor(label: string, pipelines: Pipelines, buffers: Buffers) {
    this.#pipelines = pipelines;
    this.#buffers = buffers;
    this.#named = createNamer(label);
  }

  importState(graph: FrameGraph): StateHandles {
    const { particles, pool, tally, groups, events, trails } = this.#buffers;
    return {
      particles: graph.importBuffer(particles.label, particles),
      pool: graph.importBuffer(pool.label, pool),
      tally: graph.importBuffer(tally.label, tally),
      groups: graph.importBuffer(groups.label, groups),
      events: graph.importBuffer(events.label, events),
      trails: graph.importBuffer(trails.label, trails),
    };
  }

  /** A frame without a step has no events, or their readers would act on the last step's again. */
  addIdle(graph: FrameGraph, { events }: StateHandles): void {
    graph.addCopyPass(this.#named('clear events'), { modifies: [events] }, (pass) =>
      pass.clearBuffer(events.slice(0, EVENTS_HEADER_BYTES)),
    );
  }

  /** The last step's events, for an emitter that triggers itself. Its flight overwrites them ahead of its births. */
  addEventCopy(graph: FrameGraph, { events }: StateHandles): BufferHandle {
    const name = this.#named('copy events');
    const copy = graph.createBuffer(name, { size: events.size });
    graph.addCopyPass(name, { reads: [events], writes: [copy] }, (pass) => pass.copyBuffer(events, copy));
    return copy;
  }

  addFlight(
    graph: FrameGraph,
    { pool, tally, particles, events, trails, groups }: StateHandles,
    { step, motion, textures }: StepInputs,
    newborn: boolean,
  ): void {
    const modifies = [pool, tally, particles, events, trails];
    const name = this.#named(newborn ? 'fly newborn' : 'fly');
    graph.addComputePass(name, { modifies, reads: textures, uniforms: [motion], indirect: [groups] }, (pass) => {
      pass.setPipeline(this.#pipelines.fly);
      pass.bind(0, [...modifies, motion, step, ...textures]);
      pass.dispatchIndirect(groups);
    });
  }

  addBirths(
    graph: FrameGraph,
    { pool, tally, particles, groups }: StateHandles,
    { step, emission }: StepInputs,
    births: BufferHandle,
    triggers: BufferHandle | undefined,
    posed: BufferHandle | undefined,
  ): void {
    const { admit, emit, launch } = this.#pipelines;
    const { noEvents, vertices, triangles } = this.#buffers;
    const counters = [pool, tally, groups];
    const uniforms = [emission];
    const sources = triggers ? [triggers] : [];
    graph.addComputePass(this.#named('admit'), { modifies: counters, reads: sources, uniforms }, (pass) => {
      pass.setPipeline(admit);
      pass.bind(0, [pool, tally, groups, null, births, triggers ?? noEvents, emission]);
      pass.dispatch(1);
    });
    const reads = posed ? [...sources, posed] : sources;
    graph.addComputePass(
      this.#named('emit'),
      { modifies: [pool, tally, particles], reads, uniforms, indirect: [groups] },
      (pass) => {
        pass.setPipeline(emit);
        pass.bind(0, [
          pool,
          tally,
          particles,
          births,
          triggers ?? noEvents,
          posed ?? vertices,
          triangles,
          emission,
          step,
        ]);
        pass.dispatchIndirect(groups);
      },
    );
    graph.addComputePass(this.#named('launch'), { modifies: counters }, (pass) => {
      pass.setPipeline(launch);
      pass.bind(0, counters);
      pass.dispatch(1);
    });
  }

  addFinish(graph: FrameGraph, { pool, tally, groups, events }: StateHandles): void {
    const modifies = [pool, tally, groups, events];
    graph.addComputePass(this.#named('finish'), { modifies }, (pass) => {
      pass.setPipeline(this.#pipelines.finish);
      pass.bind(0, modifies);
      pass.dispatch(1);
    });
  }
}
