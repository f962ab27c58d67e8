import type { Bytes } from './container.js';

/** The bytes of a data: URI, without `fetch`, which a content security policy may forbid. Throws on bad base64. */
export function decodeDataUri(uri: string): Bytes {
  const comma = uri.indexOf(',');
  let text = uri
    .slice(comma + 1)
    .replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
  if (/;base64$/i.test(uri.slice(0, comma))) text = atob(text);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}
