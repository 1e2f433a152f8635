import { dataUrl } from '../../base/base64';
import { CalcError } from '../../base/errors';
import { packBundle } from '../../files/bundle';
import type { ExportJob } from '../format';
import { escapeHtml } from '../../typeset/html/escape';
import { sourceElement } from './embedded';
import { fontStyles } from './fonts';
import { pageStyles, reportHtml } from './layout';
import { reportData } from '../report-data';
import figuresCss from '../../typeset/html/figures.css?raw';
import sheetCss from '../../typeset/html/sheet.css?raw';
import fileCss from './file.css?raw';
import reportCss from './report.css?raw';

const POLICY =
  "default-src 'none'; style-src 'unsafe-inline'; font-src data:; img-src data:; base-uri 'none'; form-action 'none'";

/** The sheet as one HTML file that needs no network and no script. */
export function write({ sheet, source, options, cutOuts, onProgress }: ExportJob): string {
  const imageUrl = (file: string) => {
    try {
      return dataUrl(sheet.files.image(file));
    } catch (thrown) {
      if (thrown instanceof CalcError) return undefined;
      throw thrown;
    }
  };
  const data = reportData(sheet, options);
  const body = reportHtml(data, { imageUrl, cutOuts, onProgress });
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
${options.source === false ? '' : sourceElement(packBundle('sheet', source))}
</body>
</html>
`;
}
