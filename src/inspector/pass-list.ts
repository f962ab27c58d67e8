import type { GraphReport, PassReport } from '../graph/report.js';
import type { PassTiming } from '../graph/timer.js';
import { html, svg } from './dom.js';
import { ROW_HEIGHT } from './style.js';
import { formatMilliseconds } from './units.js';

/** CSS pixels left of the list, for the arcs. */
const MARGIN = 72;
const DOT_X = MARGIN - 9;

/** The passes that ran, in the order that they ran. */
export function passesInOrder({ passes }: GraphReport): PassReport[] {
  return passes.filter(({ dropped }) => !dropped).toSorted((a, b) => a.step! - b.step!);
}

/** Pairs of steps in which the second reads what the first was the last to write. */
export function dependencies(passes: readonly PassReport[]): [from: number, to: number][] {
  const lastWriters = new Map<number, number>();
  return passes.flatMap(({ reads, writes }, step) => {
    const sources = new Set(reads.flatMap((resource) => lastWriters.get(resource) ?? []));
    for (const resource of writes) lastWriters.set(resource, step);
    return [...sources].map((source): [number, number] => [source, step]);
  });
}

function drawArcs(passes: readonly PassReport[]): SVGElement {
  const y = (step: number): number => (step + 0.5) * ROW_HEIGHT;
  const arcs = dependencies(passes).map(([from, to]) => {
    const bulge = DOT_X - MARGIN * Math.sqrt((to - from) / Math.max(passes.length, 8)) * 1.1;
    const d = `M${DOT_X} ${y(from)}C${bulge} ${y(from)} ${bulge} ${y(to)} ${DOT_X} ${y(to)}`;
    return svg('path', { d, class: passes[from].kind, stroke: 'currentColor', opacity: 0.55 });
  });
  const dots = passes.map(({ kind }, step) =>
    svg('circle', { cx: DOT_X, cy: y(step), r: 3.5, class: kind, fill: 'currentColor' }),
  );
  return svg('svg', { width: MARGIN, height: passes.length * ROW_HEIGHT }, ...arcs, ...dots);
}

/** The passes as a graph, one to a row, with their GPU times. Those that were dropped come last. */
export function drawPasses(report: GraphReport, timings: readonly PassTiming[]): HTMLElement {
  const passes = passesInOrder(report);
  const longest = Math.max(1e-6, ...timings.map(({ milliseconds }) => milliseconds));
  const untaken = [...timings];
  const names = (indices: readonly number[]): string =>
    indices.map((index) => report.resources[index].name).join(', ') || 'nothing';

  const row = ({ name, kind, dropped, reads, writes }: PassReport): HTMLElement => {
    // Passes may share a name, and both lists are in the order of running.
    const index = dropped ? -1 : untaken.findIndex((timing) => timing.name === name);
    const time = index < 0 ? undefined : untaken.splice(index, 1)[0].milliseconds;
    const bar = time === undefined ? [] : [html('span', { style: `width: ${(100 * time) / longest}%` })];
    const title = `${name}: a ${kind} pass\nReads ${names(reads)}\nWrites ${names(writes)}`;
    return html(
      'div',
      { class: dropped ? 'row dropped' : 'row', title },
      html('span', { class: 'name' }, name),
      html('span', { class: `track ${kind}` }, ...bar),
      html('span', { class: 'figure' }, dropped ? 'dropped' : time === undefined ? kind : formatMilliseconds(time)),
    );
  };
  const rows = [...passes, ...report.passes.filter(({ dropped }) => dropped)].map(row);
  return html('div', { class: 'passes' }, drawArcs(passes), html('div', {}, ...rows));
}
