import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { loadGltf, type GltfSource, type LoadProgress } from '../../src/gltf/index.js';
import { rejection } from '../support/refusal.js';
import { edited, Sample } from './sample.js';

const files = new Sample().files();
const clean = await loadGltf(files, { name: 'quad' });
const expectClean = async (source: GltfSource, options = {}) =>
  expect(await loadGltf(source, { name: 'quad', ...options })).toEqual(clean);

const text = new TextDecoder().decode(files['quad.gltf']);
const withText = (bytes: Uint8Array) => ({ ...files, 'quad.gltf': bytes });
const withUris = (buffer: string, image: string) =>
  edited(({ json }) => {
    json.buffers[0].uri = buffer;
    json.images[0].uri = image;
  });
const renamed = (rename: (path: string) => string) =>
  Object.entries(files).map(([path, bytes]) => new File([bytes], rename(path)));
const dataUri = (path: string) => `data:application/octet-stream;base64,${Buffer.from(files[path]).toString('base64')}`;

describe('loads like the clean file', () => {
  const glb = new Sample().embed().glb();
  it.each<[string, GltfSource]>([
    ['a .glb as bytes', glb],
    ['an ArrayBuffer', glb.buffer],
    ['a view at an odd offset', Buffer.concat([Buffer.alloc(1), glb]).subarray(1)],
    ['a Blob', new Blob([glb])],
    ['a .glb named .gltf', [new File([glb], 'quad.gltf')]],
    ['a Map', new Map(Object.entries(files))],
    ['data URIs', withUris(dataUri('data/Quad mesh.bin'), dataUri('maps/Café.png'))['quad.gltf']],
    ['a BOM', withText(Buffer.from(`\ufeff${text}`))],
    ['UTF-16 with a BOM', withText(Buffer.from(`\ufeff${text}`, 'utf16le'))],
    ['UTF-16 without', withText(Buffer.from(text, 'utf16le'))],
    ['big-endian UTF-16', withText(Buffer.from(`\ufeff${text}`, 'utf16le').swap16())],
    ['CRLF, and padding', withText(Buffer.from(`\r\n${text.replaceAll('\n', '\r\n')}\0\0\x1a`))],
    ['decomposed accents', withText(Buffer.from(text.normalize('NFD')))],
    ['backslashes', withUris('.\\data\\Quad mesh.bin', 'maps\\Café.png')],
    ['percent-encoding', withUris('data/Quad%20mesh.bin', 'maps/Caf%C3%A9.png')],
    ["paths of the author's machine", withUris('C:\\Work\\data\\Quad mesh.bin', 'file:///home/work/Café.png')],
    ['upper-case names', renamed((path) => path.toUpperCase())],
    ['files dropped without their folders', renamed((path) => path.split('/').at(-1)!)],
    [
      'a folder from macOS',
      [new File(['?'], 'Quad/._quad.gltf'), ...renamed((path) => `Quad/${path.normalize('NFD')}`)],
    ],
    [
      'namesakes in other folders and cases',
      { 'old/Café.png': glb, 'maps/CAFÉ.png': glb, 'copy/maps/Café.png': glb, ...files },
    ],
  ])('%s', (_, source) => expectClean(source));
});

it('does not guess between two files that fit equally', async () => {
  const { 'maps/Café.png': png, ...rest } = files;
  expect((await rejection(loadGltf({ ...rest, 'a/Café.png': png, 'b/Café.png': png }))).message).toContain(
    'a/Café.png, b/Café.png',
  );
});

it('keeps nothing of the bytes that it was given', async () => {
  const bytes = Buffer.from(new Sample().embed().glb());
  const model = await loadGltf(bytes, { name: 'quad' });
  bytes.fill(0);
  expect(model).toEqual(clean);
});

describe('from disk', () => {
  const folder = mkdtempSync(join(tmpdir(), 'kinegraph #'));
  const climbing = withUris('../data/Quad mesh.bin', '../maps/Café.png')['quad.gltf'];
  for (const [path, bytes] of Object.entries({ ...files, 'inner/quad.gltf': climbing })) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), bytes);
  }
  afterAll(() => rmSync(folder, { recursive: true }));

  it('reads a path', () => expectClean(join(folder, 'quad.gltf')));

  it('leaves the folder only when allowed', async () => {
    expect((await rejection(loadGltf(join(folder, 'inner/quad.gltf')))).code).toBe('url-refused');
    await expectClean(join(folder, 'inner/quad.gltf'), { allowUrl: () => true });
  });

  it('says that a file is not there', async () => {
    expect((await rejection(loadGltf(join(folder, 'none.glb')))).code).toBe('file-missing');
  });
});

describe('from a server', () => {
  const served: Record<string, Uint8Array> = {
    ...files,
    'windows.gltf': withUris('data\\Quad%20mesh.bin', 'maps/Café.png')['quad.gltf'],
    'lost.gltf': withUris('stalled', 'none.png')['quad.gltf'],
    'moved.gltf': withUris('data/Quad mesh.bin', 'to/maps/Café.png')['quad.gltf'],
  };
  let onStalledClose = () => {};
  const server = createServer((request, response) => {
    const path = decodeURIComponent(request.url!.slice(1).split('?')[0]);
    if (path.startsWith('to/')) response.writeHead(302, { location: request.url!.slice(3) }).end();
    else if (path === 'stalled') response.on('close', () => onStalledClose()).write('glTF');
    else if (served[path]) response.writeHead(200, { 'content-length': served[path].length }).end(served[path]);
    else response.writeHead(404).end();
  });
  const url = (path: string) => `http://127.0.0.1:${(server.address() as AddressInfo).port}/${path}`;
  beforeAll(() => new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve)));
  afterAll(() => server.close().closeAllConnections());

  it.each(['quad.gltf?v=2', 'windows.gltf', 'to/quad.gltf', 'moved.gltf'])('loads %s', (path) =>
    expectClean(url(path)),
  );

  it('resolves the references of bytes against baseUrl', () => expectClean(files['quad.gltf'], { baseUrl: url('') }));

  it('reports progress up to the size of all the files', async () => {
    const reports: LoadProgress[] = [];
    await loadGltf(url('quad.gltf'), { onProgress: (progress) => reports.push(progress) });
    const size = Object.values(files).reduce((sum, bytes) => sum + bytes.length, 0);
    expect(reports.at(-1)).toEqual({ loaded: size, total: size });
    expect(reports.every(({ loaded, total }, i) => loaded <= total && loaded >= (reports[i - 1]?.loaded ?? 0))).toBe(
      true,
    );
  });

  it('names the file that is not found, without waiting for the others', async () => {
    const { code, message } = await rejection(loadGltf(url('lost.gltf')));
    expect(code).toBe('fetch-failed');
    expect(message).toMatch(/"lost.gltf": images\[0\], "none.png", .*404/);
  });

  it('closes its request when it is aborted', async () => {
    const controller = new AbortController();
    const loading = loadGltf(url('stalled'), { signal: controller.signal, onProgress: () => controller.abort() });
    const closed = new Promise<void>((resolve) => (onStalledClose = resolve));
    expect((await rejection(loading)).code).toBe('aborted');
    await closed;
    expect((await rejection(loadGltf(files, { signal: controller.signal }))).code).toBe('aborted');
  });

  it('stops at maxBytes', async () => {
    expect((await rejection(loadGltf(url('quad.gltf'), { maxBytes: 100 }))).code).toBe('limit-exceeded');
  });

  it('refuses a redirect around allowUrl', async () => {
    expect((await rejection(loadGltf(url('moved.gltf'), { allowUrl: () => true }))).code).toBe('url-refused');
  });
});

describe('the URLs that a file may ask for', () => {
  /** Loads through a fetch that only records and answers from memory. */
  async function attempt(image: string, allowUrl?: (url: URL) => boolean) {
    const requests: string[] = [];
    const fetch = async (url: string) => (requests.push(url), new Response(files['maps/Café.png']));
    const gltf = withUris(dataUri('data/Quad mesh.bin'), image)['quad.gltf'];
    const outcome = await loadGltf(gltf, { baseUrl: 'https://app.test/models/', fetch, allowUrl }).then(
      () => 'loaded',
      (error) => error.code,
    );
    return [outcome, ...requests];
  }

  it.each([
    'https://other.test/a.png',
    '//other.test/a.png',
    '\\\\other.test\\a.png',
    'http://app.test/a.png',
    'file:///none/a.png',
  ])('by default leave out %s', async (uri) => expect(await attempt(uri)).toEqual(['url-refused']));

  it('are the choice of allowUrl', async () => {
    const allowUrl = (url: URL) => url.host === 'other.test';
    expect(await attempt('//other.test/100% #1.png', allowUrl)).toEqual([
      'loaded',
      'https://other.test/100%25%20%231.png',
    ]);
    expect(await attempt('a.png', allowUrl)).toEqual(['url-refused']);
  });
});
