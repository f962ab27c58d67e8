import type { Bytes } from './container.js';
import { decodeDataUri } from './data-uri.js';
import type { Downloads } from './downloads.js';
import type { Json } from './json.js';
import type { FileData, LoadGltfOptions } from './options.js';
import type { Source } from './source.js';
import { percentDecode, subjectOf, type ReferenceReader } from './urls.js';

/** The most files that one model may refer to. */
const MAX_FILES = 4096;

function readEmbedded(owner: Json, uri: string): Bytes {
  try {
    return decodeDataUri(uri);
  } catch {
    throw owner.invalid('uri', 'is not valid base64');
  }
}

/** The default policy. Files on disk have no origin, so their folder stands in for it. */
function isNearby(url: URL, base: URL | undefined): boolean {
  if (url.protocol !== base?.protocol || url.host !== base.host) return false;
  return url.protocol !== 'file:' || url.pathname.startsWith(base.pathname.replace(/[^/]*$/, ''));
}

/** Looks for a reference in the file itself, then among the files that came with it, then relative to `base`. */
export function createReferenceReader(
  source: Source,
  base: URL | undefined,
  downloads: Downloads,
  { allowUrl }: LoadGltfOptions,
): ReferenceReader {
  const reads = new Map<string | FileData, Promise<Bytes>>();
  return async (owner, sizeHint) => {
    const { intake } = owner;
    const uri = owner.string('uri');
    if (/^data:/i.test(uri)) return readEmbedded(owner, uri);

    const subject = subjectOf(owner);
    const from = source.files?.find(intake, subject, uri) ?? resolve(uri, base);
    if (!from) {
      throw intake.error(
        'file-missing',
        `${subject} was not supplied. Pass "${percentDecode(uri).slice(0, 200)}" with the model, or give baseUrl.`,
      );
    }
    if (from instanceof URL && !(allowUrl ? allowUrl(new URL(from)) : isNearby(from, base))) {
      const rule = allowUrl ? 'allowUrl refuses' : 'is not beside the model. If you trust it, pass allowUrl';
      throw intake.error('url-refused', `${subject} is at ${from.href.slice(0, 200)}, which ${rule}.`);
    }

    const key = from instanceof URL ? from.href : from;
    const read = reads.get(key);
    if (read) return read;
    intake.limit('the files that it refers to', reads.size + 1, MAX_FILES);
    const bytes = downloads
      .read(subject, from, allowUrl ? 'manual' : 'follow', sizeHint)
      .then((download) => download.bytes);
    reads.set(key, bytes);
    return bytes;
  };
}

function resolve(uri: string, base: URL | undefined): URL | undefined {
  // Exporters often leave file names unescaped, where "#" and a lone "%" can only be meant literally.
  const escaped = uri.replaceAll('\\', '/').replace(/#|%(?![\da-f]{2})/gi, encodeURIComponent);
  return URL.canParse(escaped, base) ? new URL(escaped, base) : undefined;
}
