// Every test here runs on the static build, under a base path that the build was not told of.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { BrowserContext } from 'playwright';
import { PNG } from 'pngjs';
import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import { DemoPage } from '../../tools/demos/demo-page.js';
import { DEMOS_FOLDER, listDemos, listPages, openBuiltSite, type Site } from '../../tools/demos/site.js';

const demos = listDemos();
let site: Site;
let tiny: BrowserContext;
let phone: BrowserContext;

beforeAll(async () => {
  vi.stubEnv('NODE_ENV', 'production');
  site = await openBuiltSite(demos, '/some/where/').finally(() => vi.unstubAllEnvs());
  tiny = await site.browser.newContext({ viewport: { width: 160, height: 100 } });
  phone = await site.browser.newContext({ viewport: { width: 340, height: 600 }, hasTouch: true, isMobile: true });
});
afterEach(() => Promise.all([...tiny.pages(), ...phone.pages()].map((page) => page.close())));
afterAll(() => site?.close());

async function pixels({ page }: DemoPage) {
  return new Uint32Array(new Uint8Array(PNG.sync.read(await page.screenshot()).data).buffer);
}

// The benchmark shows no scene, and its main control takes minutes.
test.each(demos.filter((name) => name !== 'benchmark'))(
  '%s draws, and its picture changes after its main control is used',
  async (name) => {
    const demo = await DemoPage.open(tiny, `${site.url}${name}/`, 'bare');
    await demo.advance(0.1);
    expect(demo.problems).toEqual([]);
    const before = await pixels(demo);
    await demo.useMainControl();
    await demo.advance(0.5);
    const after = await pixels(demo);

    expect(demo.problems).toEqual([]);
    expect(await demo.page.locator('.demo-card').allTextContents()).toEqual([]);
    expect(new Set(after).size, 'distinct colours').toBeGreaterThan(30);
    expect(after.filter((pixel, index) => pixel !== before[index]).length, 'changed pixels').toBeGreaterThan(10);
  },
);

test('the benchmark opens, and names the adapter', async () => {
  const { page, problems } = await DemoPage.open(tiny, `${site.url}benchmark/`);
  expect(problems).toEqual([]);
  expect(await page.locator('.demo-status').textContent()).toMatch(/swiftshader/i);
});

describe('the gallery', () => {
  test('links to every page, each with a title and a description, and fits a phone', async () => {
    const page = await phone.newPage();
    await page.goto(site.url);
    const cards = await page.locator('.card').evaluateAll((links: HTMLAnchorElement[]) =>
      links.map((link) => ({
        href: link.href,
        title: link.querySelector('h2')!.textContent,
        words: link.querySelector('p')!.textContent,
      })),
    );
    expect(cards.map(({ href }) => href).toSorted()).toEqual(
      listPages()
        .map((name) => `${site.url}${name}/`)
        .toSorted(),
    );
    expect(cards.filter(({ title, words }) => !title || !words)).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(340);
  });

  test('shows no source for a name that is not a demo', async () => {
    const page = await phone.newPage();
    await page.goto(`${site.url}source.html?demo=<b>..</b>`);
    expect(await page.locator('h1').textContent()).toBe('There is no such demo');
    expect(await page.locator('pre, b').count()).toBe(0);
  });
});

describe('the shell', () => {
  const takesFiles = (name: string) => readFileSync(join(DEMOS_FOLDER, name, 'main.ts'), 'utf8').includes('.onFiles(');
  const name = demos.findLast(takesFiles)!;

  test('works on a phone: controls, the inspector, a bad file, and the source', async () => {
    const demo = await DemoPage.open(phone, `${site.url}${name}/`);
    const { page } = demo;
    await page.getByText('Quality: low').waitFor();
    await page.getByText('Inspector').tap();
    await demo.advance(0);
    await page.locator('.row', { hasText: 'tone map' }).waitFor();
    for (const panel of await page.locator('.demo-title, .demo-controls, .demo-inspector > *, .demo-bar .pill').all()) {
      const { x, y, width, height } = (await panel.boundingBox())!;
      expect(Math.min(x, y, 340 - x - width, 600 - y - height)).toBeGreaterThanOrEqual(0);
    }
    expect(demo.problems).toEqual([]);

    const file = { name: '<i>model.glb', mimeType: 'model/gltf-binary', buffer: Buffer.from('<html>Not found</html>') };
    await page.locator('input[type=file]').setInputFiles(file);
    expect(await page.getByRole('alert').textContent()).toMatch(/\[file-unrecognized].*<i>model\.glb/);
    await page.getByText('Dismiss').tap();

    await page.getByRole('link', { name: 'Source' }).tap();
    expect(await page.locator('pre').first().textContent()).toBe(
      readFileSync(join(DEMOS_FOLDER, name, 'main.ts'), 'utf8'),
    );
  });

  test.each([
    ['no WebGPU', 'delete Navigator.prototype.gpu', /has no WebGPU/],
    ['no adapter', 'navigator.gpu.requestAdapter = async () => null', /graphics acceleration/],
  ])('says what to do with %s', async (_, script, advice) => {
    const page = await phone.newPage();
    await page.addInitScript(script);
    await page.goto(`${site.url}${name}/`);
    expect(await page.getByRole('alert').textContent()).toMatch(advice);
  });
});
