import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { NagaError, parseWgsl, translate, validate } from 'naga-wasm';
import { normalizePath } from 'vite';
import { expect, test } from 'vitest';
import { packedModule, type WgslDeclaration, type WgslModule } from '../src/gpu/wgsl-module.js';
import { ROOT } from '../tools/run.js';
import { linkModule, nameOf, WGSL_ROOT } from '../tools/wgsl/link.js';
import { minifyDeclaration, renameGlobals } from '../tools/wgsl/minify.js';
import { packShaders } from '../tools/wgsl/pack.js';
import { surveyLibrary } from '../tools/wgsl/survey.js';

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

/** SPIR-V has no names, so it is equal for shaders that differ only in theirs. */
function spirvOf(declarations: string[]) {
  // naga writes no overrides. Switches become variables, so that both of their branches stay.
  const source = declarations
    .map((text) => text.replace(/^override (?=.*(bool|true|false))/, 'var<private> ').replace(/^override /, 'const '))
    .join('\n');
  return translate({
    from: 'wgsl',
    source,
    to: 'spirv',
    options: { flags: { debug: false, labelVaryings: false } },
  }).join();
}

const packedNameOf = (text: string) =>
  /\b(?:fn |struct |const |override |alias |var(?:<[^>]*>| ))(\w+)/.exec(text)?.[1];

const survey = surveyLibrary();
const { pieces, names } = await packShaders(survey);

test.each([...survey.roots.keys()])('packed, %s compiles to the same code', async (root) => {
  const texts = (await link(root)).declarations.map(([, , text]) => text);
  const packed = packedModule(root, ...pieces.filter(({ roots }) => roots.includes(root)).map(({ text }) => text));
  const byName = new Map(packed.declarations.map(([, , text]) => [packedNameOf(text), text]));
  expect(packed.declarations).toHaveLength(texts.length);
  const inOrder = texts.map((text) => byName.get(names.get(nameOf(text)!) ?? nameOf(text))!);
  expect(spirvOf(inOrder) === spirvOf(texts)).toBe(true);
});

test('packing keeps every name that the docs, the demos or the library call or replace', () => {
  const read = (folder: string, pattern: RegExp) =>
    readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' })
      .filter((path) => pattern.test(path))
      .map((path) => readFileSync(join(ROOT, folder, path), 'utf8'));
  const texts = [...read('docs', /^(?!architecture)[\w-]+\.md$/), ...read('demos', /\.(ts|wgsl)$/), survey.code];
  // Other names are also ordinary words, or names in TypeScript.
  const distinctive = [...names.keys()].filter((name) => /^[a-z]+_/.test(name));
  const lost = texts.flatMap((text) =>
    distinctive.filter(
      (name) =>
        new RegExp(`(?<![.\\w])${name}\\(|withoutFunction.*'${name}'`).test(text) && !text.includes(`fn ${name}(`),
    ),
  );
  expect(lost).toEqual([]);
});

test('the comparison tells two variables apart, in a function that nothing calls and behind a switch', () => {
  const returning = (name: string) =>
    spirvOf(['override ON = false;', `fn f(a: f32, b: f32) -> f32 { if ON { return ${name}; } return a + b; }`]);
  expect(returning('a')).not.toBe(returning('b'));
});

test('minifying renames only what is local, and follows scopes', () => {
  const lines = [
    ['@fragment fn f(@builtin(position) position: vec4f) {', '@fragment fn f(@builtin(position)t:vec4f){'],
    ['let length = length(position) - -e.position;', 'let n=length(t)- -e.position;'],
    ['for (var view = 0.5; view < 1.0; view += length) { let x = view; }', 'for(var r=.5;r<1.;r+=n){let i=r;}'],
    ['var list: array<f32, 2> = array(view, length); }', 'var r:array<f32,2> =array(view,n);}'],
  ];
  expect(minifyDeclaration(lines.map(([text]) => text).join('\n'))).toBe(lines.map(([, text]) => text).join(''));
});

test('renaming leaves members and built-in values alone', () => {
  const short = new Map([
    ['position', '_0'],
    ['Job', '_1'],
  ]);
  expect(renameGlobals('struct Job { position: array<Job> }', short)).toBe('struct _1 { position: array<_1> }');
  expect(renameGlobals('fn f(@builtin(position) p: Job) { p.position = position; }', short)).toBe(
    'fn f(@builtin(position) p: _1) { p.position = _0; }',
  );
});
