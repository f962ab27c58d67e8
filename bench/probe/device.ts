// Reaches into whichever engine runs in this realm, by the same means for all of them.
import { Gpu, readBuffer, type PassTiming } from 'kinegraph';
import { patch } from './patch.js';

/** Resolves with the first device that is requested, to which it adds timestamps where the adapter has them. */
export function captureDevice(): Promise<GPUDevice> {
  return new Promise((resolve) => {
    const restore = patch(
      GPUAdapter.prototype,
      ['requestDevice'],
      (original) =>
        async function (this: GPUAdapter, descriptor: GPUDeviceDescriptor = {}) {
          restore();
          const requiredFeatures = new Set(descriptor.requiredFeatures);
          if (this.features.has('timestamp-query')) requiredFeatures.add('timestamp-query');
          const device = (await Reflect.apply(original, this, [{ ...descriptor, requiredFeatures }])) as GPUDevice;
          resolve(device);
          return device;
        },
    );
  });
}

/**
 * Submits nothing in place of what was recorded, until the function that it returns is called. Every WebGPU call is
 * still made, and the adapter is left with no work.
 */
export function withholdWork(): () => void {
  return patch(
    GPUQueue.prototype,
    ['submit'],
    (original) =>
      function (this: GPUQueue) {
        Reflect.apply(original, this, [[]]);
      },
  );
}

const MAX_QUERIES = 4096;

/** The GPU time of each WebGPU pass that `frame` records. Passes of one name are added up. */
export async function timePasses(device: GPUDevice, frame: () => void): Promise<PassTiming[]> {
  if (!device.features.has('timestamp-query')) return [];
  const querySet = device.createQuerySet({ type: 'timestamp', count: MAX_QUERIES });
  const names: string[] = [];
  const restore = patch(
    GPUCommandEncoder.prototype,
    ['beginComputePass', 'beginRenderPass'],
    (original, method) =>
      function (this: GPUCommandEncoder, descriptor: GPUComputePassDescriptor = {}) {
        const first = 2 * names.length;
        if (first === MAX_QUERIES) return Reflect.apply(original, this, [descriptor]);
        names.push(descriptor.label || method.slice('begin'.length));
        const timestampWrites = { querySet, beginningOfPassWriteIndex: first, endOfPassWriteIndex: first + 1 };
        return Reflect.apply(original, this, [{ ...descriptor, timestampWrites }]);
      },
  );
  frame();
  restore();

  const resolved = device.createBuffer({
    size: 8 * MAX_QUERIES,
    usage: GPUBufferUsage.QUERY_RESOLVE | GPUBufferUsage.COPY_SRC,
  });
  const encoder = device.createCommandEncoder();
  encoder.resolveQuerySet(querySet, 0, 2 * names.length, resolved, 0);
  device.queue.submit([encoder.finish()]);
  const nanoseconds = new BigInt64Array(await readBuffer(Gpu.from(device), resolved));
  const totals = new Map<string, number>();
  names.forEach((name, i) =>
    totals.set(name, (totals.get(name) ?? 0) + Number(nanoseconds[2 * i + 1] - nanoseconds[2 * i]) / 1e6),
  );
  return Array.from(totals, ([name, milliseconds]) => ({ name, milliseconds }));
}
