import { readMeta } from '../shared/page.js';

/** A demo, as the head of its own page describes it. */
export interface Entry {
  /** Its folder. */
  readonly name: string;
  readonly title: string;
  readonly description: string;
  readonly order: number;
  readonly thumbnail: string | undefined;
}

const pages = import.meta.glob<string>('../*/index.html', { query: '?raw', import: 'default', eager: true });
const thumbnails = import.meta.glob<string>('../thumbnails/*.webp', { query: '?url', import: 'default', eager: true });

/** Every folder with an index.html, in the order that they ask for. */
export const catalog: Entry[] = Object.entries(pages)
  .map(([path, text]) => {
    const name = path.split('/')[1];
    const page = new DOMParser().parseFromString(text, 'text/html');
    return {
      name,
      title: page.title || name,
      description: readMeta(page, 'description'),
      order: Number(readMeta(page, 'order') || Number.MAX_VALUE),
      thumbnail: thumbnails[`../thumbnails/${name}.webp`],
    };
  })
  .toSorted((a, b) => a.order - b.order);
