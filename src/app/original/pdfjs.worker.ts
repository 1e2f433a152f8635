// Parses a PDF for the page, which draws it.
import 'pdfjs-dist/legacy/build/pdf.worker.mjs';
