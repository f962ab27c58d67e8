import type { Spread } from '../../bench/measure.js';
import type { Report, Result } from '../../bench/run-suite.js';
import { groupResults, RESULT_COLUMNS, resultCells, round, TARGET_COLUMNS, targetCells } from '../../bench/tables.js';
import { doubtAbout } from '../../bench/targets.js';
import { element } from '../shared/dom.js';

function table(header: readonly string[], rows: readonly (readonly (Node | string)[])[]): HTMLElement {
  const head = element('tr', {}, ...header.map((text) => element('th', {}, text)));
  const body = rows.map((cells) => element('tr', {}, ...cells.map((cell) => element('td', {}, cell))));
  return element('div', { className: 'bench-table' }, element('table', {}, head, ...body));
}

/** Horizontal bars on a linear scale from zero. */
function barChart(title: string, members: readonly Result[], metric: 'mainThread' | 'frame'): HTMLElement {
  const spreadOf = ({ measurement }: Result): Spread | undefined => measurement?.[metric];
  const longest = Math.max(...members.map((result) => spreadOf(result)?.median ?? 0));
  const rows = members.flatMap((result) => {
    const median = spreadOf(result)?.median;
    if (median === undefined) return [];
    const bar = element('i', { className: result.label.startsWith('kinegraph') ? 'ours' : '' });
    bar.style.width = `${(75 * median) / longest}%`;
    return [element('span', {}, result.label), element('span', {}, bar, `${round(median)} ms`)];
  });
  return element('figure', {}, element('figcaption', {}, title), ...rows);
}

/** What a case drew, and where its GPU time went. */
function evidence({ label, measurement }: Result): HTMLElement {
  const passes = (measurement?.passes ?? []).map(({ name, milliseconds }) => `${round(milliseconds)} ms  ${name}`);
  const picture = measurement?.picture
    ? [element('img', { src: measurement.picture.image, alt: `What ${label} drew` })]
    : [];
  return element('div', {}, element('b', {}, label), ...picture, element('pre', {}, passes.join('\n')));
}

export function resultsView(results: readonly Result[], adapter: string): HTMLElement[] {
  return groupResults(results).map(([group, members]) =>
    element(
      'article',
      {},
      element('h2', {}, `${group}, on ${adapter}`),
      element(
        'div',
        { className: 'bench-charts' },
        barChart('Main thread', members, 'mainThread'),
        barChart('Whole frame', members, 'frame'),
      ),
      ...members.flatMap((result) => {
        const doubt = doubtAbout(result, results);
        return doubt ? [element('p', { className: 'bench-doubt' }, `${result.label}: ${doubt}`)] : [];
      }),
      table(
        ['median (95th percentile)', ...RESULT_COLUMNS],
        members.map((result) => [result.label, ...resultCells(result)]),
      ),
      element(
        'details',
        {},
        element('summary', {}, 'Pictures and GPU time per pass'),
        element('div', { className: 'bench-evidence' }, ...members.map(evidence)),
      ),
    ),
  );
}

export function targetsView({ targets, scale, adapter }: Report): HTMLElement {
  const caveat =
    scale === 1 ? [] : [element('p', {}, `The bounds are set for full size, and this run was at ${scale} times that.`)];
  return element(
    'article',
    {},
    element('h2', {}, `Targets on ${adapter}`),
    ...caveat,
    table(TARGET_COLUMNS, targets.map(targetCells)),
  );
}
