import type { GraphReport, ResourceReport } from '../graph/report.js';
import { html } from './dom.js';
import { passesInOrder } from './pass-list.js';
import { formatBytes } from './units.js';

/** Hues that are this many degrees apart stay distinct for longest. */
const GOLDEN_ANGLE = 137.5;

/** Transient resources first, with those that share memory together. */
function byMemory(a: ResourceReport, b: ResourceReport): number {
  return (a.allocation ?? 1e9) - (b.allocation ?? 1e9) || (a.firstStep ?? 1e9) - (b.firstStep ?? 1e9);
}

/**
 * The resources on a line of time with a column for each pass: thick where written, thin where read. Those that share
 * memory share a colour. The name of a texture is a button whose value is its index in the report.
 */
export function drawResources(report: GraphReport): HTMLElement {
  const passes = passesInOrder(report);
  const span = (kind: string, first: number, last: number): HTMLElement => {
    const style = `left: ${(100 * first) / passes.length}%; width: ${(100 * (last - first + 1)) / passes.length}%`;
    return html('span', { class: kind, style, ...(kind !== 'life' && { title: passes[first].name }) });
  };
  const row = (resource: ResourceReport): HTMLElement => {
    const { name, kind, lifetime, bytes, usage, firstStep, lastStep, allocation } = resource;
    const index = report.resources.indexOf(resource);
    const marks = passes.flatMap(({ reads, writes }, step) =>
      writes.includes(index) ? span('write', step, step) : reads.includes(index) ? span('read', step, step) : [],
    );
    const life = marks.length > 0 ? [span('life', firstStep ?? 0, lastStep ?? passes.length - 1)] : [];
    const color = allocation === undefined ? '#a3adc0' : `hsl(${190 + allocation * GOLDEN_ANGLE} 75% 68%)`;
    const sharers = report.resources.filter((other) => other !== resource && other.allocation === (allocation ?? -1));
    const sharing = sharers.length > 0 ? `\nShares memory with ${sharers.map((other) => other.name).join(', ')}` : '';
    return html(
      'div',
      { class: usage ? 'row' : 'row dropped', title: `${name}: ${lifetime} ${kind}${sharing}` },
      kind === 'texture' && usage
        ? html('button', { class: 'name', value: index }, name)
        : html('span', { class: 'name' }, name),
      html('span', { class: 'track', style: `color: ${color}` }, ...life, ...marks),
      html('span', { class: 'figure' }, usage ? formatBytes(bytes) : 'unused'),
    );
  };
  return html('div', {}, ...report.resources.toSorted(byMemory).map(row));
}
