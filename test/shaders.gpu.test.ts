import { expect, test } from 'vitest';
import type { WgslModule } from '../src/gpu/wgsl-module.js';
import { testGpu } from './support/gpu.js';

const modules = import.meta.glob<WgslModule>('../wgsl/**/*.wgsl', { eager: true, import: 'default' });

test.each(Object.values(modules))('Chromium accepts $name without a warning', async ({ declarations }) => {
  const { device } = await testGpu();
  const code = declarations.map(([, , text]) => text).join('\n');
  const { messages } = await device.createShaderModule({ code }).getCompilationInfo();
  expect(messages.map(({ message }) => message)).toEqual([]);
});
