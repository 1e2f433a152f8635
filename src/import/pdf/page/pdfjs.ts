// Loads pdf.js to run whole in the calling thread, which in the editor is a worker.
import type * as PdfJs from 'pdfjs-dist/legacy/build/pdf.mjs';

let loading: Promise<typeof PdfJs> | undefined;

async function load(): Promise<typeof PdfJs> {
  // Under Node, pdf.js prints warnings about a canvas as it loads. We draw nothing, and they would spoil `--json`.
  const { log } = console;
  console.log = () => {};
  // It also replaces `push` over a trifle of the standard, with one that halves the speed of all our code.
  const { push } = Array.prototype;
  try {
    // The second module announces itself in a global, where the first looks before it starts a worker.
    const [library] = await Promise.all([
      import('pdfjs-dist/legacy/build/pdf.mjs'),
      import('pdfjs-dist/legacy/build/pdf.worker.mjs'),
    ]);
    return library;
  } finally {
    console.log = log;
    Array.prototype.push = push;
  }
}

export function loadPdfJs(): Promise<typeof PdfJs> {
  loading ??= load();
  return loading;
}
