import { dataUrl } from '../../base/base64';
import { CalcError } from '../../base/errors';
import type { Sheet } from '../../engine';
import { escapeHtml } from '../../typeset/escape';
import { sourceElement } from './embedded';
import { fontStyles } from './fonts';
import { pageStyles, reportHtml } from './layout';
import { reportData, type ReportOptions } from './report-data';
import figuresCss from '../../typeset/figures.css?raw';
import sheetCss from '../../typeset/sheet.css?raw';
import fileCss from './file.css?raw';
import reportCss from './report.css?raw';

const POLICY =
  "default-src 'none'; style-src 'unsafe-inline'; font-src data:; img-src data:; base-uri 'none'; form-action 'none'";

/**
 * The sheet as one HTML file that needs no network and no script. `bundle` packs the source and the
 * attachments, and is called last, when every file that the sheet names has been read.
 */
export function renderReport(
  sheet: Sheet,
  options: ReportOptions,
  bundle: () => Uint8Array,
  onProgress?: (fraction: number) => void,
): string {
  const imageUrl = (file: string) => {
    try {
      return dataUrl(sheet.files.image(file));
    } catch (thrown) {
      if (thrown instanceof CalcError) return undefined;
      throw thrown;
    }
  };
  const data = reportData(sheet, options);
  const body = reportHtml(data, { imageUrl, onProgress });
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="Greenpad">
<title>${escapeHtml(data.title)}</title>
<style>
${fontStyles(body)}
${sheetCss}${figuresCss}${reportCss}${fileCss}${pageStyles(data)}
</style>
</head>
<body>
<main>
${body}
</main>
${options.source === false ? '' : sourceElement(bundle())}
</body>
</html>
`;
}
