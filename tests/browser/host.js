import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname } from 'node:path';

const TYPES = {
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.html': 'text/html',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
};

/**
 * A plain static host that holds the app under a sub-path. Setting `release` publishes an update, files that match
 * `missing` are not found, and `hold(pattern)` delays files until the function that it returns is called.
 */
export async function host() {
  const site = { release: '', missing: undefined };
  const holds = [];
  const server = createServer(async ({ url }, response) => {
    const name = /^\/tools\/calc\/([\w./-]*)/.exec(url)?.[1].replace(/^$/, 'index.html');
    await Promise.all(holds.filter(({ pattern }) => pattern.test(url)).map(({ released }) => released));
    if (site.missing?.test(url)) return response.writeHead(404).end();
    try {
      const content = readFileSync(new URL(`../../dist/app/${name}`, import.meta.url));
      response.writeHead(200, { 'Content-Type': TYPES[extname(name)] ?? 'application/octet-stream' });
      response.end(name === 'sw.js' ? `${content}\n// ${site.release}` : content);
    } catch {
      response.writeHead(404).end();
    }
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const hold = (pattern) => {
    let release;
    holds.push({ pattern, released: new Promise((resolve) => (release = resolve)) });
    return release;
  };
  const stop = () => {
    server.close();
    server.closeAllConnections();
  };
  return Object.assign(site, { url: `http://localhost:${server.address().port}/tools/calc/`, hold, stop });
}
