import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { normalizePath } from 'vite';
import { expect, test } from 'vitest';

const ROOT = join(import.meta.dirname, '..');

const FLOORS = [
  ['errors'],
  ['check'],
  ['math'],
  ['gpu', 'geometry'],
  ['graph', 'model', 'spatial', 'physics'],
  ['render', 'animation', 'gltf'],
  ['instances', 'particles', 'water'],
  ['stage', 'inspector'],
  ['index', 'wgsl'],
];

const folderOf = (path: string) => path.split(/[/.]/)[1];
const floorOf = (path: string) => FLOORS.findIndex((folders) => folders.includes(folderOf(path)));

const files = ['src', 'wgsl'].flatMap((tree) =>
  readdirSync(join(ROOT, tree), { recursive: true, encoding: 'utf8' })
    .filter((path) => /\.(ts|wgsl)$/.test(path))
    .map((path) => ({ path: normalizePath(join(tree, path)), text: readFileSync(join(ROOT, tree, path), 'utf8') })),
);

const imports = files.flatMap(({ path, text }) =>
  [
    ...Array.from(text.matchAll(/(?:from |import\(|import )'(\.[^']+)'/g), ([, to]) =>
      relative(ROOT, join(ROOT, dirname(path), to)),
    ),
    ...Array.from(text.matchAll(/package::(\w+)/g), ([, folder]) => `wgsl/${folder}`),
  ].map((to) => ({ from: path, to: normalizePath(to) })),
);

const withoutComments = (text: string) => text.replace(/\/\*[^]*?\*\/|\/\/.*/g, '');

test('every file is on a floor', () => {
  expect(files.filter(({ path }) => floorOf(path) < 0).map(({ path }) => path)).toEqual([]);
});

test('a folder imports only from itself and from lower floors', () => {
  expect(imports.length).toBeGreaterThan(100);
  const upward = imports.filter(
    ({ from, to }) => folderOf(from) !== folderOf(to) && !(floorOf(to) >= 0 && floorOf(to) < floorOf(from)),
  );
  expect(upward).toEqual([]);
});

test("a system's simulation does not import the renderer", () => {
  const simulating = imports.filter(({ from }) => /^\w+\/(instances|particles|water)\/simulation\//.test(from));
  expect(simulating.filter(({ to }) => folderOf(to) === 'render')).toEqual([]);
});

test('only the stage and the inspector schedule frames or touch the page, and nothing writes markup', () => {
  const offenders = files.filter(({ path, text }) => {
    if (!path.endsWith('.ts')) return false;
    const ownsPage = ['stage', 'inspector'].includes(folderOf(path));
    const code = withoutComments(text);
    return (
      /innerHTML/.test(code) ||
      (!ownsPage && /requestAnimationFrame|\bwindow\.|\bdocument\.(create|body|add)/.test(code))
    );
  });
  expect(offenders.map(({ path }) => path)).toEqual([]);
});

test('no pipeline is created synchronously', () => {
  expect(files.filter(({ text }) => /\.create(Render|Compute)Pipeline\(/.test(text)).map(({ path }) => path)).toEqual(
    [],
  );
});
