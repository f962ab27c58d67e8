import { playwright } from '@vitest/browser-playwright';
import { defineConfig } from 'vitest/config';
import { ensureBrowser, SOFTWARE_FLAGS } from './tools/browser.js';
import { SOURCE_ALIASES } from './tools/entries.js';
import { listModelFiles, MODELS_FOLDER, serveModels } from './tools/models.js';
import { draco } from './tools/package/draco.js';
import { wgsl } from './tools/wgsl/plugin.js';

const modelFiles = listModelFiles();

export default defineConfig({
  cacheDir: '.cache/test',
  plugins: [wgsl(), draco(), serveModels()],
  resolve: { alias: SOURCE_ALIASES },
  test: {
    globalSetup: 'test/support/report-models.ts',
    provide: { modelsFolder: MODELS_FOLDER, modelFiles },
    testTimeout: 180_000,
    hookTimeout: 180_000,
    // Files share their modules, and so one device and its compiled pipelines.
    isolate: false,
    fileParallelism: false,
    projects: [
      {
        extends: true,
        test: {
          name: 'node',
          include: ['test/**/*.test.ts'],
          exclude: ['test/**/*.{gpu,page}.test.ts'],
          sequence: { groupOrder: 0 },
        },
      },
      {
        extends: true,
        // A dependency that is discovered late reloads the page in mid-test.
        optimizeDeps: { entries: ['src/**/index.ts', 'test/**/*.gpu.test.ts'] },
        test: {
          name: 'gpu',
          include: ['test/**/*.gpu.test.ts'],
          setupFiles: 'test/support/gpu.ts',
          sequence: { groupOrder: 1 },
          browser: {
            enabled: true,
            headless: true,
            screenshotFailures: false,
            provider: playwright({ launchOptions: { executablePath: ensureBrowser(), args: SOFTWARE_FLAGS } }),
            instances: [{ browser: 'chromium' }],
          },
        },
      },
      {
        extends: true,
        // It runs beside the gpu project. Both mostly wait for SwiftShader to compile, which takes one core.
        test: { name: 'page', include: ['test/**/*.page.test.ts'], sequence: { groupOrder: 1 } },
      },
    ],
  },
});
