import { expect, test } from 'vitest';
import { Gpu } from '../../src/index.js';
import { refusal, rejection } from '../support/refusal.js';

test('without WebGPU the request says what to do', async () => {
  const error = await rejection(Gpu.request());
  expect([error.code, error.message.includes('https')]).toEqual(['webgpu-unavailable', true]);
});

test('a misspelt option, and a device that is none, are refused by name', async () => {
  expect((await rejection(Gpu.request({ power: 'low' } as any))).message).toContain('no option "power"');
  expect(refusal(() => Gpu.from(undefined as any)).code).toBe('invalid-option');
});
