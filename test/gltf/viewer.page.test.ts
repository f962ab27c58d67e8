import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { DemoPage } from '../../tools/demos/demo-page.js';
import { openSite } from '../../tools/demos/site.js';
import { edited } from './sample.js';

it('shows a dropped folder with its names as text, and keeps it when the next drop is refused', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'kinegraph-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [path, bytes] of Object.entries(edited(({ json }) => (json.animations[0].name = '<b>Bend</b>')))) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), bytes);
  }
  const site = await openSite();
  onTestFinished(() => site.close());
  const context = await site.browser.newContext({ viewport: { width: 480, height: 320 } });
  const demo = await DemoPage.open(context, `${site.url}viewer/`, 'quality=low');
  const { page } = demo;
  // Only the browser itself can make the drop of a folder.
  const devtools = await context.newCDPSession(page);
  async function drop(path: string) {
    const data = { items: [], files: [path], dragOperationsMask: 1 };
    for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
      await devtools.send('Input.dispatchDragEvent', { type, x: 240, y: 160, data });
    }
  }

  await drop(folder);
  await page.getByText('quad.gltf: 4 vertices, 2 joints').waitFor({ state: 'attached' });
  expect(await page.locator('option').allTextContents()).toEqual(['1. <b>Bend</b>', 'Rest pose']);
  await demo.advance(0.1);
  expect(demo.problems).toEqual([]);

  await drop(join(folder, 'quad.gltf'));
  expect(await page.getByRole('alert').textContent()).toContain('[file-missing]');
  expect(await page.locator('.demo-status').textContent()).toContain('quad.gltf: 4 vertices');
});
