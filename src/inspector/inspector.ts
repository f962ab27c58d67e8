import { checkAlive, checkKeys, invalidOption } from '../check.js';
import { KinegraphError } from '../errors.js';
import type { FrameGraph } from '../graph/frame-graph.js';
import { reportGraph, toMermaid, type GraphReport } from '../graph/report.js';
import { PassTimer, type PassTiming } from '../graph/timer.js';
import { html } from './dom.js';
import { drawPasses } from './pass-list.js';
import { drawResources } from './resource-list.js';
import { STYLE } from './style.js';
import { TexturePreview } from './texture-preview.js';
import { formatBytes, formatMilliseconds } from './units.js';

/** Where an `Inspector` goes, and what it measures. */
export interface InspectorOptions {
  /** The element to put the panel in. Default: none, so it floats at the bottom left of the window. */
  parent?: Element;
  /** Whether to time passes on the GPU, where the device can. No passes are merged while it does. Default: true. */
  timing?: boolean;
}

const REFRESH_MILLISECONDS = 500;

function summarize(report: GraphReport, timings: readonly PassTiming[]): string {
  const dropped = report.passes.filter((pass) => pass.dropped).length;
  const total = timings.reduce((sum, { milliseconds }) => sum + milliseconds, 0);
  return [
    `${report.passes.length - dropped} passes, ${dropped} dropped`,
    ...(timings.length > 0 ? [`${formatMilliseconds(total)} GPU`] : []),
    `${formatBytes(report.transientBytes)} transient (${formatBytes(report.transientBytesWithoutReuse)} without reuse)`,
    `${formatBytes(report.allocatedBytes)} held`,
    `${formatBytes(report.uploadedBytes)} uploaded`,
  ].join(' · ');
}

/** A panel that shows a graph's last frame: its passes and their GPU times, its resources and their memory. */
export class Inspector {
  /** The panel. What it shows is in its open shadow root. */
  readonly element: HTMLElement;
  readonly #graph: FrameGraph;
  readonly #timer: PassTimer | undefined;
  readonly #preview: TexturePreview;
  readonly #summary = html('div', { class: 'summary' });
  readonly #list = html('main');
  readonly #tabs = ['Passes', 'Resources'].map((label) => html('button', {}, label));
  #tab = 0;
  #report: GraphReport;
  #timings: readonly PassTiming[] = [];
  /** What the list shows. Drawing it again needlessly would take the focus and the pointer's tip from a row. */
  #drawn = '';
  #timeout: ReturnType<typeof setTimeout> | undefined;
  #destroyed = false;

  /** Shows the panel, which then refreshes itself twice a second. */
  constructor(graph: FrameGraph, options: InspectorOptions = {}) {
    if (typeof graph?.execute !== 'function') throw invalidOption('The inspected graph', graph, 'a FrameGraph');
    const { parent, timing = true } = checkKeys('Inspector', options, ['parent', 'timing']);
    if (parent && !(parent instanceof Element)) throw invalidOption('Inspector parent', parent, 'an element');
    this.#graph = graph;
    this.#report = reportGraph(graph);
    this.#timer = timing ? new PassTimer(graph) : undefined;
    this.#preview = new TexturePreview(graph);
    this.element = html('section', { 'aria-label': 'Frame graph inspector', ...(!parent && { floating: '' }) });
    this.#build();
    (parent ?? document.body).append(this.element);
    this.#keepRefreshing();
  }

  /** Shows the last frame now. Submit that frame first. */
  async refresh(): Promise<void> {
    checkAlive('Inspector', this.#destroyed);
    const report = reportGraph(this.#graph);
    const timer = this.#graph.gpu.state === 'ready' ? this.#timer : undefined;
    const timings = await timer?.read().catch((error: unknown) => {
      if (error instanceof KinegraphError && error.code === 'device-lost') return [];
      throw error;
    });
    this.#report = report;
    this.#timings = timings ?? [];
    this.#draw();
  }

  /** Previews the texture of this name, as clicking it does, from the frame after this resolves. Null ends that. */
  async preview(name: string | null): Promise<void> {
    checkAlive('Inspector', this.#destroyed);
    await this.#preview.show(name === null ? undefined : { name, occurrence: 0 });
  }

  /** Removes the panel, and leaves the graph as it was. It may be called twice. */
  destroy(): void {
    this.#destroyed = true;
    clearTimeout(this.#timeout);
    this.#timer?.destroy();
    this.#preview.destroy();
    this.element.remove();
  }

  #build(): void {
    const copy = html('button', {}, 'Copy as Mermaid');
    copy.addEventListener('click', () => void navigator.clipboard.writeText(toMermaid(this.#report)));
    this.#tabs.forEach((button, tab) =>
      button.addEventListener('click', () => {
        this.#tab = tab;
        this.#draw();
      }),
    );
    this.#list.addEventListener('click', ({ target }) => {
      if (!(target instanceof HTMLButtonElement)) return;
      const upToIt = this.#report.resources.slice(0, Number(target.value) + 1);
      const { name } = upToIt.at(-1)!;
      void this.#preview.show({ name, occurrence: upToIt.filter((other) => other.name === name).length - 1 });
    });
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(STYLE);
    const root = this.element.attachShadow({ mode: 'open' });
    root.adoptedStyleSheets = [sheet];
    root.append(
      html('header', {}, html('nav', {}, ...this.#tabs, copy), this.#summary),
      this.#list,
      this.#preview.element,
    );
    this.#draw();
  }

  #keepRefreshing(): void {
    if (this.#destroyed) return;
    this.#timeout = setTimeout(() => void this.refresh().then(() => this.#keepRefreshing()), REFRESH_MILLISECONDS);
  }

  #draw(): void {
    const [report, timings] = [this.#report, this.#timings];
    this.#summary.textContent = summarize(report, timings);
    this.#tabs.forEach((button, tab) => (button.ariaPressed = String(tab === this.#tab)));
    const drawn = JSON.stringify([report.passes, report.resources, this.#tab === 0 && timings]);
    if (drawn === this.#drawn) return;
    this.#drawn = drawn;
    this.#list.replaceChildren(this.#tab === 0 ? drawPasses(report, timings) : drawResources(report));
  }
}
