import { readdirSync } from 'node:fs';
import { NagaError, parseWgsl, validate } from 'naga-wasm';
import { normalizePath } from 'vite';
import { expect, test } from 'vitest';
import { linkModule, WGSL_ROOT } from '../tools/wgsl/link.js';

const paths = readdirSync(WGSL_ROOT, { recursive: true, encoding: 'utf8' })
  .filter((path) => path.endsWith('.wgsl'))
  .map(normalizePath);

function nagaErrors(code: string) {
  try {
    const module = parseWgsl(code);
    validate(module).free();
    module.free();
    return '';
  } catch (error) {
    if (error instanceof NagaError) return error.formatted;
    throw error;
  }
}

test.each(paths)('naga accepts %s', async (path) => {
  const { module } = await linkModule(path);
  expect(nagaErrors(module.declarations.map(([, , text]) => text).join('\n'))).toBe('');
});

test('naga refuses what only Chromium allows', () => {
  expect(nagaErrors('fn f() { var v = vec4f(); v.xy = vec2f(1.0); }')).not.toBe('');
});
