import { KinegraphError } from '../errors.js';

type LimitName = Exclude<keyof GPUSupportedLimits, '__brand'>;

/** Refuses a value that is past one of the device's limits. `what` names the value, with its unit. */
export function checkLimit(device: GPUDevice, what: string, value: number, limit: LimitName): void {
  const most = device.limits[limit] ?? Infinity;
  if (value <= most) return;
  throw new KinegraphError(
    'limit-exceeded',
    `${what} is ${value}, but the device's ${limit} is ${most}. Use less, or request a device with a higher limit.`,
  );
}

/** Refuses a texture that the device cannot make. */
export function checkTextureSize(
  device: GPUDevice,
  name: string,
  size: readonly number[],
  dimension: GPUTextureDimension = '2d',
): void {
  const [width, height = 1, layers = 1] = size;
  const flat = dimension !== '3d';
  const side = flat ? Math.max(width, height) : Math.max(width, height, layers);
  checkLimit(device, `The longest side of "${name}"`, side, flat ? 'maxTextureDimension2D' : 'maxTextureDimension3D');
  if (flat) checkLimit(device, `The layer count of "${name}"`, layers, 'maxTextureArrayLayers');
}
