import shader, { structs } from '../../wgsl/instances/attach.wgsl';
import { structs as frames } from '../../wgsl/instances/frames.wgsl';
import { KinegraphError } from '../errors.js';
import type { Allocator } from '../gpu/allocator.js';
import { StructData } from '../gpu/struct-data.js';
import type { FrameGraph } from '../graph/frame-graph.js';
import type { BufferHandle } from '../graph/handles.js';
import { dispatchItems } from './dispatch.js';
import type { InstanceSet } from './instance-set.js';
import { RowBuffer } from './row-buffer.js';

/** A set that carries some of this one's instances. */
interface Carrier {
  readonly set: InstanceSet;
  /** What links call it. */
  readonly number: number;
  readonly slots: Set<number>;
}

/** The attachments as they stood when a frame took the set's state. */
export interface FrameLinks {
  readonly links: BufferHandle;
  readonly carriers: readonly Carrier[];
}

/** Which instances of a set ride on the joints of other sets, and the pass that finds those joints. */
export class Attachments {
  readonly #owner: InstanceSet;
  readonly #links: StructData;
  readonly #rows: RowBuffer;
  readonly #job = new StructData(structs.AttachJob);
  #carriers: Carrier[] = [];
  #lastNumber = 0;
  #pipeline!: GPUComputePipeline;

  constructor(owner: InstanceSet, capacity: number) {
    this.#owner = owner;
    this.#links = new StructData(structs.Link, capacity);
    this.#rows = new RowBuffer(owner.named('attachments'), this.#links.u32);
  }

  async allocate(allocator: Allocator): Promise<void> {
    const { gpu } = this.#owner;
    [this.#pipeline] = await Promise.all([
      gpu.computePipeline({ label: 'find anchors', shader }),
      this.#rows.allocate(gpu, allocator),
    ]);
  }

  /** Whether any set that carries this one, at any remove, passes `test`. */
  someCarrier(test: (set: InstanceSet) => boolean): boolean {
    return this.#carriers.some(({ set }) => test(set) || set.attachments.someCarrier(test));
  }

  attach(slot: number, set: InstanceSet, id: number, node: number): void {
    const owner = this.#owner;
    const carrierSlot = set.slotOf(id);
    if (set === owner || set.gpu !== owner.gpu || set.attachments.someCarrier((carrier) => carrier === owner)) {
      throw new KinegraphError(
        'invalid-option',
        `${owner.label} cannot be attached to ${set.label}. ` +
          'Attach it to another set on the same Gpu, and one that it does not itself carry.',
      );
    }
    this.detach(slot);
    let carrier = this.#carriers.find((known) => known.set === set);
    if (!carrier) this.#carriers.push((carrier = { set, number: ++this.#lastNumber, slots: new Set() }));
    carrier.slots.add(slot);
    this.#links
      .set('carrier', carrier.number, slot)
      .set('slot', carrierSlot, slot)
      .set('id', id, slot)
      .set('matrix', set.rig.nodeMatrix(node), slot);
    this.#rows.touch(this.#links.word('carrier', slot));
    owner.store.setAttached(slot, true);
  }

  /** The link may stay as it is: only a slot that is marked as attached uses its anchor. */
  detach(slot: number): void {
    if (!this.#carriers.some(({ slots }) => slots.delete(slot))) return;
    this.#carriers = this.#carriers.filter(({ slots }) => slots.size > 0);
    this.#owner.store.setAttached(slot, false);
  }

  /** Sends the edits. Undefined if nothing is attached. */
  importLinks(graph: FrameGraph): FrameLinks | undefined {
    if (this.#carriers.length === 0) return undefined;
    return { links: this.#rows.addPasses(graph), carriers: [...this.#carriers] };
  }

  /** Poses the carriers, and returns an `InstanceFrame` for each slot. */
  addPasses(graph: FrameGraph, { links, carriers }: FrameLinks, slotCount: number): BufferHandle {
    const size = this.#owner.roomFor(slotCount) * frames.InstanceFrame.size;
    const anchors = graph.createBuffer(this.#owner.named('anchors'), { size, zeroed: true });
    for (const { set, number } of carriers) {
      if (set.destroyed) continue;
      const carrier = set.addFramePasses(graph);
      const poses = set.addPosePasses(graph);
      this.#job.set('slots', slotCount).set('carrier', number).set('pose_stride', set.poseStride);
      const job = graph.upload(this.#job.u32);
      const reads = [links, carrier.instances, carrier.anchors, poses];
      graph.addComputePass(this.#owner.named('find anchors'), { reads, modifies: [anchors] }, (pass) => {
        pass.setPipeline(this.#pipeline);
        pass.bind(0, [job, links, anchors]);
        pass.bind(1, [carrier.instances, carrier.anchors]);
        pass.bind(2, [poses]);
        dispatchItems(pass, slotCount);
      });
    }
    return anchors;
  }
}
