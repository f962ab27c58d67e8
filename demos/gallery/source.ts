// Shows the files of the demo that the address names, so that a static copy of the site needs no repository.
import { element } from '../shared/dom.js';
import { brand, dressPage } from '../shared/page.js';
import { catalog } from './catalog.js';
import { highlight } from './highlight.js';
import './gallery.css';

const files = import.meta.glob<string>(['../*/**/*.{ts,wgsl}', '!../shared/**', '!./**'], {
  query: '?raw',
  import: 'default',
});

async function listing(path: string): Promise<HTMLElement> {
  const code = element('pre', { tabIndex: 0 }, ...highlight(await files[path]()));
  return element('section', {}, element('h2', {}, path.replace('..', 'demos')), code);
}

dressPage();
const masthead = document.querySelector('.masthead')!;
const demo = catalog.find(({ name }) => name === new URLSearchParams(location.search).get('demo'));
masthead.append(brand('./'), element('h1', {}, demo?.title ?? 'There is no such demo'));
if (demo) {
  document.title = `${demo.title} · ${document.title}`;
  masthead.append(
    element('p', {}, demo.description),
    element('a', { className: 'pill', href: `${demo.name}/` }, 'Run it'),
  );
  const paths = Object.keys(files)
    .filter((path) => path.startsWith(`../${demo.name}/`))
    .toSorted((a, b) => Number(b.endsWith('/main.ts')) - Number(a.endsWith('/main.ts')));
  void Promise.all(paths.map(listing)).then((sections) => document.querySelector('.listings')!.append(...sections));
}
