import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { DemoPage } from '../../tools/demos/demo-page.js';
import { openSite } from '../../tools/demos/site.js';
import { PNG } from 'pngjs';

/** A .glb of one magenta tetrahedron, 200 m tall and a kilometre from its origin. */
function monument() {
  const corners = [
    [900, 500, 0],
    [1100, 500, 0],
    [1000, 500, 200],
    [1000, 700, 70],
  ];
  const binary = Buffer.from(Float32Array.from([0, 1, 3, 1, 2, 3, 2, 0, 3].flatMap((i) => corners[i])).buffer);
  const text = JSON.stringify({
    asset: { version: '2.0' },
    extensionsUsed: ['KHR_materials_unlit'],
    scenes: [{ nodes: [0] }],
    nodes: [{ mesh: 0 }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0 }, material: 0 }] }],
    materials: [
      {
        doubleSided: true,
        pbrMetallicRoughness: { baseColorFactor: [1, 0, 1, 1] },
        extensions: { KHR_materials_unlit: {} },
      },
    ],
    accessors: [
      { bufferView: 0, componentType: 5126, count: 9, type: 'VEC3', min: [900, 500, 0], max: [1100, 700, 200] },
    ],
    bufferViews: [{ buffer: 0, byteLength: binary.length }],
    buffers: [{ byteLength: binary.length }],
  });
  const json = Buffer.from(text.padEnd(4 * Math.ceil(text.length / 4)));
  const header = (tag: string, ...words: number[]) => [Buffer.from(Uint32Array.from(words).buffer), Buffer.from(tag)];
  const length = 28 + json.length + binary.length;
  return Buffer.concat([
    Buffer.from('glTF'),
    ...header('JSON', 2, length, json.length),
    json,
    ...header('BIN\0', binary.length),
    binary,
  ]);
}

it('makes a dropped .glb the crowd, at the size of the crowd, and keeps it when the next is refused', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'kinegraph-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const site = await openSite();
  onTestFinished(() => site.close());
  const context = await site.browser.newContext({ viewport: { width: 200, height: 120 } });
  const demo = await DemoPage.open(context, `${site.url}fountain/`, 'quality=low&bare');
  const { page } = demo;
  const devtools = await context.newCDPSession(page);
  async function drop(name: string, bytes: Buffer) {
    writeFileSync(join(folder, name), bytes);
    const data = { items: [], files: [join(folder, name)], dragOperationsMask: 1 };
    for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
      await devtools.send('Input.dispatchDragEvent', { type, x: 100, y: 60, data });
    }
  }
  async function magentaShare() {
    await demo.advance(0);
    const { data } = PNG.sync.read(await page.screenshot());
    return data.filter((red, i) => i % 4 === 0 && Math.min(red, data[i + 2]) - data[i + 1] > 100).length / (200 * 120);
  }
  const status = page.locator('.demo-status');

  expect(await status.textContent()).toMatch(/^\d+ of pip.*, playing "Walk"$/);
  expect(await magentaShare()).toBe(0);

  await drop('monument.glb', monument());
  await page.getByText(/of monument\.glb, standing still/).waitFor({ state: 'attached' });
  const share = await magentaShare();
  expect(share).toBeGreaterThan(0.02);
  expect(share).toBeLessThan(0.4);
  expect(demo.problems).toEqual([]);

  await drop('cut.glb', monument().subarray(0, 60));
  expect(await page.locator('[role=alert]').textContent()).toContain('cut.glb');
  expect(await status.textContent()).toContain('monument.glb');
  await page.getByText('Dismiss').dispatchEvent('click');
  expect(await magentaShare()).toBe(share);
});
