// Takes pictures of demos on SwiftShader. The same arguments give the same picture.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { DemoPage } from './demos/demo-page.js';
import { listDemos, openSite } from './demos/site.js';

const USAGE = `Usage: npx tsx tools/screenshot.ts [options] [demo ...]     (default: every demo)
  --seconds 2,5      simulated times to take pictures at (default: 2)
  --size 960x540     the window, in CSS pixels
  --phone            a phone's window, with touch
  --high             full quality, as on a real GPU
  --bare             the canvas alone, without the panels
  --set Label=value  sets a control first; a button or checkbox needs no value; may be repeated
  --main             uses the main control first
  --inspector        opens the inspector
  --out folder       default: .cache/screenshots`;

const flag = { type: 'boolean', default: false } as const;
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seconds: { type: 'string', default: '2' },
    size: { type: 'string', default: '960x540' },
    set: { type: 'string', multiple: true, default: [] },
    out: { type: 'string', default: '.cache/screenshots' },
    phone: flag,
    high: flag,
    bare: flag,
    main: flag,
    inspector: flag,
    help: flag,
  },
});
const known = listDemos();
const times = values.seconds
  .split(',')
  .map(Number)
  .toSorted((a, b) => a - b);
const [width, height] = values.phone ? [390, 780] : values.size.split('x').map(Number);
const understood = width > 0 && height > 0 && times.every((time) => time >= 0);
if (values.help || !understood || !positionals.every((name) => known.includes(name))) {
  console.error(`${USAGE}\nDemos: ${known.join(', ')}`);
  process.exit(values.help ? 0 : 2);
}

async function photograph(demo: DemoPage, name: string): Promise<void> {
  if (demo.problems.length === 0 || (await demo.page.locator('[data-state=running]').count()) > 0) {
    for (const setting of values.set) await demo.setControl(setting.split('=')[0], setting.split('=')[1] ?? '');
    if (values.main) {
      await demo.advance(0);
      await demo.useMainControl();
    }
    if (values.inspector) await demo.openInspector();
  }
  for (const [index, time] of times.entries()) {
    await demo.advance(time - (times[index - 1] ?? 0));
    const path = join(values.out, `${name}${values.phone ? '-phone' : ''}${times.length > 1 ? `-${time}s` : ''}.png`);
    await demo.page.screenshot({ path });
    console.log(path);
  }
}

mkdirSync(values.out, { recursive: true });
const site = await openSite();
try {
  const context = await site.browser.newContext({ viewport: { width, height }, hasTouch: values.phone });
  const query = `quality=${values.high ? 'high' : 'low'}${values.bare ? '&bare' : ''}`;
  for (const name of positionals.length > 0 ? positionals : known) {
    const demo = await DemoPage.open(context, `${site.url}${name}/`, query);
    await photograph(demo, name).catch((error: Error) => demo.problems.push(error.message));
    for (const problem of new Set(demo.problems.slice(0, 8))) console.error(`${name}: ${problem}`);
    if (demo.problems.length > 0) process.exitCode = 1;
    await demo.page.close();
  }
} finally {
  await site.close();
}
