import { reportGraph, type FrameGraph, type FrameStats } from 'kinegraph';
import { element } from './dom.js';
import type { Layout } from './layout.js';

const REFRESH_MILLISECONDS = 500;

/** Keeps the page's line of statistics up to date. Without `stats` the rate is that of the page's own frames. */
export function showStats({ stats: line }: Layout, graph: FrameGraph, stats: FrameStats | undefined): void {
  let [pageFrames, lastFrames, lastTime] = [0, 0, performance.now()];
  const count = (): void => {
    pageFrames++;
    requestAnimationFrame(count);
  };
  if (!stats) count();
  const refresh = (): void => {
    const [frames, time] = [stats?.frames ?? pageFrames, performance.now()];
    if (frames === lastFrames) return;
    const rate = (1000 * (frames - lastFrames)) / (time - lastTime);
    [lastFrames, lastTime] = [frames, time];
    const passes = reportGraph(graph).passes.filter(({ dropped }) => !dropped).length;
    const cpu = stats ? [`${stats.cpuMilliseconds.toFixed(2)} ms CPU`] : [];
    line.textContent = [`${rate.toFixed(rate < 10 ? 1 : 0)} fps`, ...cpu, `${passes} passes`].join(' · ');
  };
  setInterval(refresh, REFRESH_MILLISECONDS);
}

/** A button that opens and closes the inspector, whose code loads on first use. */
export function inspectorButton({ inspector: parent }: Layout, graph: FrameGraph): HTMLButtonElement {
  const button = element('button', { className: 'pill', ariaPressed: 'false' }, 'Inspector');
  let open: { destroy(): void } | undefined;
  button.addEventListener('click', async () => {
    const { Inspector } = await import('kinegraph/inspector');
    open?.destroy();
    open = open ? undefined : new Inspector(graph, { parent });
    button.ariaPressed = String(open !== undefined);
  });
  return button;
}
