// Small PDFs written out by hand, in fonts that are not embedded.
import { readFileSync } from 'node:fs';

/** `locked.pdf` is `plainPdf([AREA])` after `qpdf --encrypt sesame owner 256`. */
export const LOCKED = readFileSync(new URL('locked.pdf', import.meta.url));
export const PASSWORD = 'sesame';

/** The content of a page with these rows, 40 points apart, the first on a baseline 100 from the top. Names are italic. */
export function rows(...texts) {
  const runs = (text) =>
    text
      .split(/\b([A-Za-z])(?= [=·+]|$)(?<!\d .)/)
      .map((run, i) => `/F${(i % 2) + 1} 12 Tf (${run}) Tj`)
      .join(' ');
  return texts.map((text, i) => `BT 72 ${692 - 40 * i} Td ${runs(text)} ET`).join('\n');
}

export const AREA = rows('b = 2 m', 'h = 3 m', 'u = b + h = 7 m');
/** One grey pixel, stretched over the page. */
export const SCAN = 'q 612 0 0 792 0 0 cm BI /W 1 /H 1 /CS /G /BPC 8 /F /AHx ID 80> EI Q';

/** A Letter page for each content. `filter` names the encoding that the contents are in. */
export function plainPdf(contents, filter) {
  const font = (name) => `<< /Type /Font /Subtype /Type1 /BaseFont /${name} /Encoding /WinAnsiEncoding >>`;
  const kids = contents.map((_, i) => `${5 + 2 * i} 0 R`).join(' ');
  const objects = [
    '<< /Type /Catalog /Pages 2 0 R >>',
    `<< /Type /Pages /Kids [${kids}] /Count ${contents.length} /MediaBox [0 0 612 792] >>`,
    font('Times-Roman'),
    font('Times-Italic'),
    ...contents.flatMap((content, i) => [
      `<< /Type /Page /Parent 2 0 R /Contents ${6 + 2 * i} 0 R /Resources << /Font << /F1 3 0 R /F2 4 0 R >> >> >>`,
      `<< /Length ${content.length} ${filter ? `/Filter /${filter} ` : ''}>>\nstream\n${content}\nendstream`,
    ]),
  ];
  let file = '%PDF-1.4\n';
  let table = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`;
  for (const [i, object] of objects.entries()) {
    table += `${String(file.length).padStart(10, '0')} 00000 n \n`;
    file += `${i + 1} 0 obj\n${object}\nendobj\n`;
  }
  const trailer = `trailer\n<< /Size ${objects.length + 1} /Root 1 0 R >>\nstartxref\n${file.length}\n%%EOF\n`;
  return Buffer.from(file + table + trailer, 'latin1');
}
