import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { NagaError, parseWgsl, validate } from 'naga-wasm';
import { normalizePath } from 'vite';
import { expect, test } from 'vitest';
import type { WgslDeclaration, WgslModule } from '../src/gpu/wgsl-module.js';
import { linkModule, nameOf, WGSL_ROOT } from '../tools/wgsl/link.js';

const paths = readdirSync(WGSL_ROOT, { recursive: true, encoding: 'utf8' })
  .filter((path) => path.endsWith('.wgsl'))
  .map(normalizePath);

const linked = new Map<string, WgslModule>();

async function link(path: string) {
  if (!linked.has(path)) linked.set(path, (await linkModule(path)).module);
  return linked.get(path)!;
}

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
  const module = await link(path);
  expect(nagaErrors(module.declarations.map(([, , text]) => text).join('\n'))).toBe('');
});

test('naga refuses what only Chromium allows', () => {
  expect(nagaErrors('fn f() { var v = vec4f(); v.xy = vec2f(1.0); }')).not.toBe('');
});

test('a declaration has the same text and place in every shader that links it, and that place is right', async () => {
  const seen = new Map<string, WgslDeclaration>();
  for (const path of paths) {
    for (const declaration of (await link(path)).declarations) {
      const [file, line, text] = declaration;
      const key = `${file} ${nameOf(text)}`;
      if (seen.has(key)) expect(declaration).toEqual(seen.get(key));
      else expect(nameOf(readFileSync(join(WGSL_ROOT, file), 'utf8').split('\n')[line - 1])).toBe(nameOf(text));
      seen.set(key, declaration);
    }
  }
});
