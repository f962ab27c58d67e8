import { createReadStream, existsSync, readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { normalizePath, type Plugin } from 'vite';

/** Where the public glTF test models are. They are read in place. */
export const MODELS_FOLDER: string = resolve(
  import.meta.dirname,
  '..',
  process.env.KINEGRAPH_MODELS ?? '../shared/gltf',
);

/** Every file among the public models, by relative path. Empty when the folder is absent. */
export function listModelFiles(): string[] {
  if (!existsSync(MODELS_FOLDER)) return [];
  return readdirSync(MODELS_FOLDER, { recursive: true, encoding: 'utf8' })
    .filter((path) => statSync(join(MODELS_FOLDER, path)).isFile())
    .map(normalizePath)
    .toSorted();
}

/** Serves the public models under /models/ on the development server, and their list at that address itself. */
export function serveModels(): Plugin {
  return {
    name: 'kinegraph-models',
    configureServer(server) {
      const files = new Map(listModelFiles().map((path) => [new URL(path, 'file:///').pathname, path]));
      server.middlewares.use('/models', (request, response) => {
        if (request.url === '/') {
          response.end(JSON.stringify([...files.values()]));
          return;
        }
        const path = files.get(new URL(request.url ?? '/', 'file:///').pathname);
        if (path === undefined) {
          response.writeHead(404).end();
          return;
        }
        const file = join(MODELS_FOLDER, path);
        createReadStream(file).pipe(response.writeHead(200, { 'Content-Length': statSync(file).size }));
      });
    },
  };
}
