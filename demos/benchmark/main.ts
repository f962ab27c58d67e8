import { describeAdapter, runSuite, type Report, type RunOptions } from '../../bench/run-suite.js';
import { runDemo } from '../shared/demo.js';
import { element } from '../shared/dom.js';
import { resultsView, targetsView } from './charts.js';
import './benchmark.css';

const SCENES = {
  Everything: '',
  Crowds: '^(crowd|second|skinning)',
  Particles: '^particles',
  Water: '^wave',
  'Frame graph': '^graph',
  Loading: '^(first-frame|file)',
};

function download(report: Report): void {
  const href = URL.createObjectURL(new Blob([JSON.stringify(report, null, 2)], { type: 'application/json' }));
  element('a', { href, download: 'kinegraph-benchmark.json' }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

runDemo(async (demo) => {
  const { adapter, software } = await describeAdapter();
  const idle = `Adapter: ${adapter}.${software ? ' It is software, so its frame times say little about a GPU.' : ''}`;
  demo.status(idle);

  const running = element('div', { className: 'bench-running' });
  const progress = element('progress', { hidden: true });
  const charts = element(
    'div',
    {},
    element('p', {}, 'Choose scenes and press Run. Keep this tab in front until it ends.'),
  );
  demo.canvas.hidden = true;
  demo.canvas.after(element('section', { className: 'bench' }, progress, running, charts));

  let report: Report | undefined;
  async function run(options: RunOptions): Promise<Report> {
    start.disable();
    progress.hidden = false;
    try {
      report = await runSuite(running, options, ({ group, label }, done, total) => {
        const text = `${done.length + 1} of ${total}: ${group}, ${label}`;
        console.info(text);
        demo.status(text);
        Object.assign(progress, { value: done.length, max: total });
        charts.replaceChildren(...resultsView(done, adapter));
      });
      charts.replaceChildren(targetsView(report), ...resultsView(report.results, adapter));
      save.enable();
      return report;
    } finally {
      start.enable();
      progress.hidden = true;
      demo.status(idle);
    }
  }

  const settings = { only: SCENES.Everything, scale: demo.scaled(1, 0.1) };
  demo.gui.add(settings, 'only', SCENES).name('Scenes');
  demo.gui.add(settings, 'scale', { 'A tenth': 0.1, Full: 1, 'Four times': 4 }).name('Size');
  const start = demo.gui.add({ Run: () => run(settings) }, 'Run');
  const save = demo.gui.add({ 'Save as JSON': () => download(report!) }, 'Save as JSON').disable();
  demo.mainControl(start);
  // The command line drives the page through this.
  Object.assign(window, { runBenchmark: run });
});
