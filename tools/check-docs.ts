// Type-checks every TypeScript example in the manual as a module of its own, and follows its relative links.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { examplesOf } from './markdown.js';
import { ROOT, run } from './run.js';

const pages = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)].filter((path) =>
  path.endsWith('.md'),
);

const folder = join(ROOT, '.cache/docs');
rmSync(folder, { recursive: true, force: true });
mkdirSync(folder, { recursive: true });
let count = 0;
for (const page of pages) {
  for (const { line, code } of examplesOf(page)) {
    // The padding makes an error's line number that of the page.
    writeFileSync(join(folder, `${basename(page)}.${count++}.ts`), `export {};${'\n'.repeat(line - 1)}${code}`);
  }
}
const config = {
  extends: '../../tsconfig.json',
  compilerOptions: { noUnusedLocals: false, noUnusedParameters: false },
  include: ['.', '../../src/**/*.d.ts'],
};
writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify(config));
run('npx tsc --project .cache/docs');

const anchorsOf = (path: string): string[] =>
  Array.from(readFileSync(path, 'utf8').matchAll(/^#+ (.*)/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

const broken = pages.flatMap((page) => {
  const prose = readFileSync(join(ROOT, page), 'utf8').replace(/^```[^]*?^```/gm, '');
  return Array.from(prose.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g))
    .filter(([, file, anchor]) => {
      const target = file ? join(ROOT, dirname(page), file) : join(ROOT, page);
      return !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));
    })
    .map(([link]) => `${page}: ${link.slice(1)}`);
});
if (broken.length > 0) throw new Error(`Broken links:\n${broken.join('\n')}`);
console.log(`${count} examples type-check, and the links of ${pages.length} pages resolve.`);
