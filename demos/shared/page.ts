import { element } from './dom.js';
import icon from './icon.svg';
import './theme.css';

/** The content of one of a page's meta elements. */
export function readMeta(page: Document, name: string): string {
  return page.querySelector<HTMLMetaElement>(`meta[name="${name}"]`)?.content ?? '';
}

/** Gives the page the site's icon and colours, and the width of a phone's screen. */
export function dressPage(): void {
  document.head.append(
    element('meta', { name: 'viewport', content: 'width=device-width, initial-scale=1' }),
    element('link', { rel: 'icon', href: icon }),
  );
}

/** The library's mark and name, as a link. */
export function brand(href: string): HTMLAnchorElement {
  return element('a', { className: 'brand', href }, element('img', { src: icon, alt: '' }), 'kinegraph');
}
