import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { type Plugin, runnerImport } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import solid from 'vite-plugin-solid';
import { defineConfig } from 'vitest/config';
import type * as Registry from './src/import/registry';
import type * as Blocks from './src/language/blocks';

/** Every browser that runs the editor reads WOFF2, so the older formats would only swell the offline cache. */
const woff2Only: Plugin = {
  name: 'woff2-only',
  enforce: 'pre',
  transform: (css, id) =>
    /node_modules.*\.css$/.test(id)
      ? css.replace(/,\s*url\([^)]*\.(woff|ttf)\) format\([^)]*\)/g, '')
      : undefined,
};

/** Vite loads this module, since Node cannot follow the source's imports, which have no extensions. */
let blocks: Promise<{ module: typeof Blocks }> | undefined;

/** `?settings` imports only the settings of a sheet, so that starters can be listed before they are fetched. */
const settingsOnly: Plugin = {
  name: 'settings-only',
  enforce: 'pre',
  async load(id) {
    if (!id.endsWith('.calc?settings')) return undefined;
    blocks ??= runnerImport(fileURLToPath(new URL('src/language/blocks.ts', import.meta.url)));
    const { settingsLength } = (await blocks).module;
    const text = readFileSync(id.replace(/\?.*/, ''), 'utf8');
    return `export default ${JSON.stringify(text.slice(0, settingsLength(text)))}`;
  },
};

/** `?labels` imports only the names of the formats, so that a new format adds nothing to the first download. */
const labelsOnly: Plugin = {
  name: 'labels-only',
  enforce: 'pre',
  async load(id) {
    if (!id.endsWith('registry.ts?labels')) return undefined;
    const { module } = await runnerImport<typeof Registry>(id.replace(/\?.*/, ''));
    return `export default ${JSON.stringify(module.IMPORT_FORMATS.map(({ label }) => label))}`;
  },
};

/**
 * `?entry` gives the address of a worker that is built together with the page. Vite would bundle it apart, and the
 * language and the units would be downloaded twice.
 */
const workerEntries: Plugin = {
  name: 'worker-entries',
  enforce: 'pre',
  load(id) {
    if (!id.endsWith('.worker.ts?entry')) return undefined;
    const file = id.replace(/\?.*/, '');
    if (this.environment.mode !== 'build') return `export default ${JSON.stringify(`/@fs/${file}`)}`;
    return `export default import.meta.ROLLUP_FILE_URL_${this.emitFile({ type: 'chunk', id: file })}`;
  },
  // Vite's wrapper round `import()` announces a failure on `window`, which a worker lacks.
  transform: (code, id) =>
    id.includes('vite/preload-helper')
      ? code.replace('window.dispatchEvent', 'self.dispatchEvent')
      : undefined,
};

/** Smaller equivalents for the first download. The jobs worker and the command line are built without them. */
const lighterPackages: Plugin = {
  name: 'lighter-packages',
  enforce: 'pre',
  apply: 'build',
  resolveId(id, importer) {
    if (id === 'dexie') return this.resolve('dexie/dist/modern/dexie.mjs', importer);
    const isReplaced =
      /^(entities|linkify-it|mdurl|uc\.micro|punycode\.js)$/.test(id) && importer?.includes('/markdown-it/');
    return isReplaced ? fileURLToPath(new URL('src/app/markdown-parts.ts', import.meta.url)) : undefined;
  },
};

const offline = VitePWA({
  injectRegister: false,
  workbox: {
    globPatterns: ['**/*'],
    maximumFileSizeToCacheInBytes: 8_000_000,
    clientsClaim: true,
    inlineWorkboxRuntime: true,
  },
  manifest: {
    name: 'Greenpad',
    short_name: 'Greenpad',
    theme_color: '#1d6b45',
    background_color: '#eef1ed',
    icons: [192, 512].map((size) => ({
      src: `icon-${size}.png`,
      sizes: `${size}x${size}`,
      type: 'image/png',
    })),
  },
});

export default defineConfig({
  base: './',
  publicDir: 'src/app/public',
  plugins: [woff2Only, settingsOnly, labelsOnly, workerEntries, lighterPackages, solid(), offline],
  assetsInclude: ['**/*.wasm'],
  worker: { format: 'es' },
  build: {
    outDir: 'dist/app',
    assetsInlineLimit: 0,
    // Preloading for an `import()` needs a document, and the sheet's worker shares chunks with the page.
    modulePreload: { resolveDependencies: (_, chunks, { hostType }) => (hostType === 'html' ? chunks : []) },
    chunkSizeWarningLimit: 1400,
    rolldownOptions: { checks: { pluginTimings: false } },
  },
  test: {
    environment: 'node',
    include: ['tests/**/*.test.js'],
    testTimeout: 120_000,
    // Without this, style sheets that the export inlines would be empty under test.
    css: true,
  },
});
