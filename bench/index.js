// Prints the figures of docs/performance.md. With `engine`, `browser` or `pdf`, only that part.
import { cpus } from 'node:os';
import { benchBrowser } from './browser.js';
import { benchEngine } from './engine.js';
import { benchPdf } from './pdf.js';

const [part] = process.argv.slice(2);
console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}\n`);
const PARTS = { engine: benchEngine, browser: benchBrowser, pdf: benchPdf };
for (const [name, bench] of Object.entries(PARTS)) if (!part || part === name) await bench();
