// Builds dist/app (the editor), dist/node (the command line and the library) and dist/types.
import './install.js';
import { execFileSync } from 'node:child_process';
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const { build } = await import('vite');

rmSync('dist', { recursive: true, force: true });
await build({ logLevel: 'warn' });
await build({
  configFile: false,
  publicDir: false,
  assetsInclude: ['**/*.wasm'],
  logLevel: 'warn',
  ssr: { noExternal: true },
  build: {
    ssr: true,
    outDir: 'dist/node',
    target: 'node20',
    rolldownOptions: {
      input: { cli: 'src/cli/main.ts', index: 'src/index.ts' },
      output: { entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' },
    },
  },
});
chmodSync('dist/node/cli.js', 0o755);

execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'scripts/tsconfig.types.json'], {
  stdio: 'inherit',
});

// Projects that resolve modules as Node does need the whole file name in each relative import.
for (const name of readdirSync('dist/types', { recursive: true }).filter((file) => file.endsWith('.d.ts'))) {
  const path = `dist/types/${name}`;
  const withFileName = (_, lead, quote, target) => {
    const isFile = existsSync(join(dirname(path), `${target}.d.ts`));
    return `${lead}${quote}${target}${isFile ? '' : '/index'}.js${quote}`;
  };
  writeFileSync(
    path,
    readFileSync(path, 'utf8').replace(/(from |import\()(['"])(\.[^'"]*)\2/g, withFileName),
  );
}
