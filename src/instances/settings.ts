import { structs } from '../../wgsl/instances/tables.wgsl';
import { ANIMATION_KEYS } from '../animation/options.js';
import { Rig } from '../animation/rig.js';
import { checkChoice, checkInteger, checkKeys, checkNumber, invalidOption } from '../check.js';
import { KinegraphError } from '../errors.js';
import { checkGpu, type Gpu } from '../gpu/gpu.js';
import type { Model } from '../model/model.js';
import { countParts } from './batches.js';
import type { InstancesOptions } from './options.js';

const KEYS = ['label', 'capacity', 'lod', 'lodError', 'skinIn', 'skinBudget', 'castShadows', 'receiveShadows'] as const;
const BOOLEANS = [true, false];
const MEBIBYTE = 2 ** 20;
const USUAL_CAPACITY = 1024;
/** The default capacity keeps the largest buffer that grows with it below this. */
const USUAL_BYTES = 16 * MEBIBYTE;

/** The options that are not the animator's alone, checked and with their defaults. */
export type Settings = Readonly<Required<Pick<InstancesOptions, (typeof KEYS)[number] | 'skinning'>>>;

export const checkLodError = (pixels: number): number => checkNumber('Instances lodError', pixels, { min: 0 });

export function checkSettings(gpu: Gpu, model: Model, options: InstancesOptions): Settings {
  checkGpu('Instances.create', gpu);
  if (!model?.placements) throw invalidOption('The model', model, 'what loadGltf resolves to, or createModel returns');
  checkKeys('Instances.create', options, [...KEYS, ...ANIMATION_KEYS]);
  const { lod = false, lodError = 1, skinIn = 'auto', skinBudget = 64 * MEBIBYTE } = options;
  const { label = model.name, castShadows = true, receiveShadows = true, skinning = 'linear' } = options;
  if (typeof label !== 'string') throw invalidOption('Instances label', label, 'a string');
  checkChoice('Instances skinning', skinning, ['linear', 'dual-quaternion']);
  checkInteger('Instances jointOverrides', options.jointOverrides ?? 0, { min: 0 });

  const { maxStorageBufferBindingSize, maxBufferSize } = gpu.device.limits;
  const mostBytes = Math.min(maxStorageBufferBindingSize, maxBufferSize);
  const placedBytes = Math.max(1, countParts(model)) * structs.PlacedPart.size;
  const bytesEach = Math.max(placedBytes, 16 * new Rig(model, skinning === 'dual-quaternion').stride);
  const { capacity = Math.max(1, Math.min(USUAL_CAPACITY, Math.floor(USUAL_BYTES / bytesEach))) } = options;
  if (checkInteger('Instances capacity', capacity, { min: 1 }) * placedBytes > mostBytes) {
    throw new KinegraphError(
      'limit-exceeded',
      `The capacity is ${capacity}, but the device's maxStorageBufferBindingSize allows ` +
        `${Math.floor(mostBytes / placedBytes)} of "${label}". Split them into several sets, or request a higher limit.`,
    );
  }
  return {
    label,
    capacity,
    skinning,
    lod: checkChoice('Instances lod', lod, BOOLEANS),
    lodError: checkLodError(lodError),
    skinIn: checkChoice('Instances skinIn', skinIn, ['auto', 'compute', 'vertex']),
    skinBudget: Math.min(mostBytes, checkInteger('Instances skinBudget', skinBudget, { min: 0 })),
    castShadows: checkChoice('Instances castShadows', castShadows, BOOLEANS),
    receiveShadows: checkChoice('Instances receiveShadows', receiveShadows, BOOLEANS),
  };
}
