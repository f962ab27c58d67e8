import GUI from 'lil-gui';
import { element } from './dom.js';
import { brand, dressPage, readMeta } from './page.js';
import './demo.css';

/** The elements of a demo's page. */
export interface Layout {
  readonly root: HTMLElement;
  readonly canvas: HTMLCanvasElement;
  readonly gui: GUI;
  readonly status: HTMLElement;
  readonly inspector: HTMLElement;
  readonly stats: HTMLElement;
  /** The row of buttons, which begins with `stats`. */
  readonly bar: HTMLElement;
}

/** Builds the page around the title and the description that its head declares. */
export function buildLayout(): Layout {
  dressPage();
  const name = new URL('.', location.href).pathname.split('/').at(-2);
  const description = readMeta(document, 'description');
  const canvas = element('canvas', { ariaLabel: description });
  const status = element('p', { className: 'demo-status' });
  const title = element(
    'header',
    { className: 'demo-title' },
    brand('../'),
    element('h1', {}, document.title),
    element('p', {}, description),
    status,
  );
  const controls = element('div', { className: 'demo-controls', hidden: true });
  const inspector = element('div', { className: 'demo-inspector' });
  const stats = element('span', { className: 'pill demo-stats' }, 'Starting');
  const source = element('a', { className: 'pill', href: `../source.html?demo=${name}` }, 'Source');
  const bar = element('footer', { className: 'demo-bar' }, stats, source);
  const overlay = element('div', { className: 'demo-overlay' }, title, controls, inspector, bar);
  const root = element('main', { className: 'demo' }, canvas, overlay);
  root.classList.toggle('bare', new URLSearchParams(location.search).has('bare'));
  document.body.append(root);
  document.title += ' · kinegraph';

  const gui = new GUI({ container: controls });
  if (matchMedia('(max-width: 640px), (max-height: 520px)').matches) gui.close();
  return { root, canvas, gui, status, inspector, stats, bar };
}
