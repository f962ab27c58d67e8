import { KinegraphError } from '../errors.js';

/** What to ask of the adapter and the device. */
export interface GpuOptions {
  /** Default: `'high-performance'`. */
  powerPreference?: GPUPowerPreference;
  /** Features without which the request fails. kinegraph needs none. */
  requiredFeatures?: readonly GPUFeatureName[];
  /** Limits to raise. kinegraph needs none raised. */
  requiredLimits?: Record<string, number>;
}

/** Taken where the adapter has them: they time passes and shrink textures. */
const OPTIONAL_FEATURES: readonly GPUFeatureName[] = [
  'timestamp-query',
  'texture-compression-bc',
  'texture-compression-etc2',
  'texture-compression-astc',
];

export async function requestDevice(options: GpuOptions): Promise<GPUDevice> {
  const { powerPreference = 'high-performance', requiredFeatures = [], requiredLimits } = options;
  if (typeof navigator === 'undefined' || !navigator.gpu) {
    throw new KinegraphError(
      'webgpu-unavailable',
      'WebGPU is not available here. Use a browser that has it, over https or on localhost.',
    );
  }
  const adapter = await navigator.gpu.requestAdapter({ powerPreference });
  if (!adapter) {
    throw new KinegraphError(
      'no-adapter',
      'WebGPU found no adapter. Turn on hardware acceleration, or update the driver.',
    );
  }
  const features = [...requiredFeatures, ...OPTIONAL_FEATURES.filter((feature) => adapter.features.has(feature))];
  return adapter
    .requestDevice({ label: 'kinegraph', requiredFeatures: features, requiredLimits })
    .catch((cause: Error) => {
      throw new KinegraphError('no-adapter', `The adapter gave no device. Require less of it: ${cause.message}`, {
        cause,
      });
    });
}

/** Whether a device runs on the CPU, so that an app should scale itself down. */
export function isSoftwareDevice(device: GPUDevice): boolean {
  const info = device.adapterInfo as GPUAdapterInfo | undefined;
  return !!info && (info.isFallbackAdapter || /swiftshader|llvmpipe|warp/i.test(info.architecture + info.description));
}
