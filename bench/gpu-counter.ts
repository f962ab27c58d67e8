import { describeImportedTexture } from '../src/graph/describe.js';
import { bytesOf } from '../src/graph/report.js';
import { patch } from './probe/patch.js';

/** What a page asked of WebGPU. */
export interface GpuCounts {
  /** Calls to any method of a device, queue, encoder, buffer or texture. */
  calls: number;
  /** Bytes sent through `writeBuffer`, `writeTexture` and mapped ranges. */
  uploadedBytes: number;
  /** How often each method that makes a lasting object was called, as in `{ createBuffer: 2 }`. */
  created: Record<string, number>;
}

/** Watches every WebGPU call in this realm until `stop`, whichever library makes it. */
export interface GpuCounter {
  /** The counts since the last `take`. */
  take(): GpuCounts;
  /** The buffers and textures that were created since the start and are not destroyed. */
  live(): { objects: number; bytes: number; labels: string[] };
  stop(): void;
}

const INTERFACES = [
  'GPUDevice',
  'GPUQueue',
  'GPUBuffer',
  'GPUTexture',
  'GPUCommandEncoder',
  'GPUComputePassEncoder',
  'GPURenderPassEncoder',
  'GPURenderBundleEncoder',
];

function writtenBytes(data: ArrayBufferView | ArrayBuffer, offset = 0, count?: number): number {
  const unit = (data as Uint8Array).BYTES_PER_ELEMENT ?? 1;
  return count === undefined ? data.byteLength - offset * unit : count * unit;
}

function sizeOf(object: GPUBuffer | GPUTexture): number {
  return 'size' in object ? object.size : bytesOf(describeImportedTexture(object.label, object));
}

/** Starts counting. The wrappers slow every call, so time frames only while no counter runs. */
export function countGpuCalls(): GpuCounter {
  let counts: GpuCounts = { calls: 0, uploadedBytes: 0, created: {} };
  const live = new Set<GPUBuffer | GPUTexture>();

  function note(self: object, name: string, parameters: never[], result: unknown): void {
    counts.calls++;
    if (name.startsWith('create') && name !== 'createCommandEncoder')
      counts.created[name] = (counts.created[name] ?? 0) + 1;
    if (name === 'createBuffer' || name === 'createTexture') live.add(result as GPUBuffer);
    if (name === 'destroy') live.delete(self as GPUBuffer);
    if (name === 'writeBuffer') counts.uploadedBytes += writtenBytes(parameters[2], parameters[3], parameters[4]);
    if (name === 'writeTexture') counts.uploadedBytes += writtenBytes(parameters[1]);
    if (name === 'getMappedRange' && !((self as GPUBuffer).usage & GPUBufferUsage.MAP_READ)) {
      counts.uploadedBytes += (result as ArrayBuffer).byteLength;
    }
  }

  const restores = INTERFACES.map((type) => {
    const { prototype } = Reflect.get(globalThis, type) as { prototype: object };
    const methods = Object.entries(Object.getOwnPropertyDescriptors(prototype))
      .filter(([name, { value }]) => typeof value === 'function' && name !== 'constructor')
      .map(([name]) => name);
    return patch(
      prototype,
      methods,
      (original, name) =>
        function (this: object, ...parameters: never[]) {
          const result: unknown = Reflect.apply(original, this, parameters);
          note(this, name, parameters, result);
          return result;
        },
    );
  });

  return {
    take() {
      const taken = counts;
      counts = { calls: 0, uploadedBytes: 0, created: {} };
      return taken;
    },
    live: () => ({
      objects: live.size,
      bytes: [...live].reduce((total, object) => total + sizeOf(object), 0),
      labels: [...live].map(({ label }) => label),
    }),
    stop: () => restores.forEach((restore) => restore()),
  };
}
