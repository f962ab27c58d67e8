// Makes the gallery's pictures: npx tsx tools/thumbnails.ts [demo ...]
// A demo that looks best at another time than 4 s says so in a meta element named "thumbnail-seconds".
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright';
import { DemoPage } from './demos/demo-page.js';
import { DEMOS_FOLDER, listDemos, openSite } from './demos/site.js';

/** A card is drawn larger than it is kept, which smooths its edges. The showpiece, of order 0, spans the gallery. */
const CARD = { viewport: { width: 960, height: 540 }, keptWidth: 640 };
const SHOWPIECE = { viewport: { width: 1400, height: 600 }, keptWidth: 1400 };

const readMeta = (page: Page, name: string): Promise<string | undefined> =>
  page.evaluate((key) => document.querySelector<HTMLMetaElement>(`meta[name="${key}"]`)?.content, name);

/** The browser has a WebP encoder, and Node has none. */
async function toWebp(page: Page, png: Buffer, resizeWidth: number): Promise<Buffer> {
  const url = await page.evaluate(
    async ([source, width]) => {
      const bitmap = await createImageBitmap(await (await fetch(source)).blob(), {
        resizeWidth: width,
        resizeQuality: 'high',
      });
      const canvas = Object.assign(document.createElement('canvas'), { width, height: bitmap.height });
      canvas.getContext('2d')!.drawImage(bitmap, 0, 0);
      return canvas.toDataURL('image/webp', 0.82);
    },
    [`data:image/png;base64,${png.toString('base64')}`, resizeWidth] as const,
  );
  return Buffer.from(url.split(',')[1], 'base64');
}

/** The benchmark has no scene, so its picture is the chart of a short run. */
async function chartBenchmark(page: Page): Promise<void> {
  await page.setViewportSize({ width: 640, height: 360 });
  await page.evaluate(`runBenchmark({ scale: 0.1, only: 'crowd-1000/(kinegraph|three|babylon|playcanvas)$' })`);
  await page.locator('article:has(figure)').evaluate((chart) => chart.scrollIntoView());
}

const known = listDemos();
const names = process.argv.length > 2 ? process.argv.slice(2) : known;
if (!names.every((name) => known.includes(name))) {
  console.error(`Name no demo, or some of these: ${known.join(', ')}`);
  process.exit(2);
}

const folder = join(DEMOS_FOLDER, 'thumbnails');
mkdirSync(folder, { recursive: true });
const site = await openSite();
try {
  const context = await site.browser.newContext({ viewport: CARD.viewport });
  for (const name of names) {
    const demo = await DemoPage.open(context, `${site.url}${name}/`, 'quality=high&bare');
    const { page, problems } = demo;
    const { viewport, keptWidth } = (await readMeta(page, 'order')) === '0' ? SHOWPIECE : CARD;
    await page.setViewportSize(viewport);
    if (name === 'benchmark') await chartBenchmark(page);
    else await demo.advance(Number((await readMeta(page, 'thumbnail-seconds')) ?? 4));
    if (problems.length === 0) {
      const webp = await toWebp(page, await page.screenshot(), keptWidth);
      writeFileSync(join(folder, `${name}.webp`), webp);
      console.log(`${name}: ${Math.round(webp.length / 1000)} kB`);
    } else {
      console.error(`${name}: ${problems[0]}`);
      process.exitCode = 1;
    }
    await page.close();
  }
} finally {
  await site.close();
}
