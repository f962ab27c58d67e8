import { invalidOption } from '../check.js';
import type { Bytes } from './container.js';
import type { Json } from './json.js';

/** Reads the `uri` of a buffer or an image. */
export type ReferenceReader = (owner: Json, sizeHint?: number) => Promise<Bytes>;

/** How a message names what `owner` refers to, after the model's name. */
export function subjectOf(owner: Json): string {
  const uri = owner.string('uri', 'data:');
  return /^data:/i.test(uri) ? `: ${owner.place}` : `: ${owner.place}, "${uri.slice(0, 200)}",`;
}

/** Node's built-in module `id`, reached in a way that bundlers leave alone. Undefined in a browser. */
export function nodeModule<T>(id: string): T | undefined {
  return (globalThis as { process?: { getBuiltinModule?: (id: string) => T } }).process?.getBuiltinModule?.(id);
}

/** Undoes percent-encoding, unless the text was never encoded, as "100%.png" is not. */
export function percentDecode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** An absolute URL for what a caller wrote: relative to the page, or in Node a path. */
export function toUrl(name: string, location: string | URL): URL {
  const page = globalThis.document?.baseURI ?? globalThis.location?.href;
  // One letter before a colon is a Windows drive.
  const isPath = typeof location === 'string' && !page && !/^[a-z][\w+.-]+:/i.test(location);
  const url = isPath
    ? nodeModule<{ pathToFileURL(path: string): URL }>('node:url')?.pathToFileURL(location)
    : undefined;
  const isGiven = location instanceof URL || (typeof location === 'string' && location !== '');
  if (isGiven && (url || URL.canParse(location, page))) return url ?? new URL(location, page);
  throw invalidOption(name, location, 'a URL');
}
