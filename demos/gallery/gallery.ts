import { element } from '../shared/dom.js';
import { brand, dressPage } from '../shared/page.js';
import { catalog, type Entry } from './catalog.js';
import './gallery.css';

function card({ name, title, description, thumbnail }: Entry): HTMLElement {
  const picture = thumbnail ? [element('img', { src: thumbnail, alt: '', loading: 'lazy' })] : [];
  return element(
    'a',
    { className: 'card', href: `${name}/` },
    element('div', { className: 'picture' }, ...picture),
    element('div', { className: 'words' }, element('h2', {}, title), element('p', {}, description)),
  );
}

dressPage();
document.querySelector('.masthead')!.prepend(brand('./'));
document.querySelector<HTMLElement>('.warning')!.hidden = 'gpu' in navigator;
document.querySelector('.cards')!.append(...catalog.map(card));
