import { PNG } from 'pngjs';
import { expect, it, onTestFinished } from 'vitest';
import { DemoPage } from '../../tools/demos/demo-page.js';
import { openSite } from '../../tools/demos/site.js';

const viewport = { width: 160, height: 100 };

it('crowns the fox under a click, and none after a click on the sky', async () => {
  const site = await openSite();
  onTestFinished(() => site.close());
  const demo = await DemoPage.open(
    await site.browser.newContext({ viewport }),
    `${site.url}flocking/`,
    'quality=low&bare',
  );
  const { page } = demo;
  async function pixels() {
    await demo.advance(0);
    const { data } = PNG.sync.read(await page.screenshot());
    return Array.from({ length: data.length / 4 }, (_, i) => {
      const [red, green, blue] = data.subarray(4 * i);
      return { x: i % viewport.width, y: Math.floor(i / viewport.width), red, green, blue };
    });
  }
  const before = await pixels();
  const changed = async () => (await pixels()).filter(({ red }, i) => Math.abs(red - before[i].red) > 20);
  const status = () => page.locator('.demo-status').textContent();

  // Only fur is orange. The pixels around this one are too, so a click cannot graze.
  const isFur = (i: number) => before[i]?.red - before[i]?.green > 30;
  const around = [-1, 0, 1].flatMap((down) => [-1, 0, 1].map((right) => down * viewport.width + right));
  const fur = before.findLast((_, i) => around.every((offset) => isFur(i + offset)))!;
  await page.mouse.click(fur.x, fur.y);
  await expect.poll(status, { timeout: 60_000 }).toMatch(/^Fox \d+ of 150, [\d.]+ m away$/);
  const crown = await changed();
  expect(crown.length).toBeGreaterThan(1);
  // A fox in front is some 20 pixels tall.
  expect(crown.filter(({ x, y }) => Math.hypot(x - fur.x, y - fur.y) > 22)).toEqual([]);

  await page.mouse.click(80, 2);
  await expect.poll(status, { timeout: 60_000 }).toBe('');
  expect(await changed()).toEqual([]);
  expect(demo.problems).toEqual([]);
});
