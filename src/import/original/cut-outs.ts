// Pictures of the places in a PDF that a report's findings come from.
import { summarize } from '../../analysis/results/summary';
import { findingsOf } from '../../analysis/review/findings';
import { statedFindingsOf } from '../../analysis/review/stated-findings';
import { dataUrl } from '../../base/base64';
import { FileError } from '../../base/errors';
import type { Sheet } from '../../engine';
import type { CutOut } from '../../export/format';
import type { SheetDocument } from '../../files/resolver';
import type { Box } from '../draft/origin';
import { marksToSvg } from '../pdf/figures/svg';
import type { Page } from '../pdf/page/marks';
import { PdfFile } from '../pdf/page/open';
import { cutOutArea, FADED } from './area';
import { ORIGIN_MAP, ORIGINAL_PDF } from './names';
import { originsIn, readOriginMap } from './origin-map';

const MOST_CUT_OUTS = 300;

/** Those that matter most come first. */
function linesToShow(sheet: Sheet): number[] {
  const { onTrust, unread } = summarize(sheet);
  const findings = findingsOf(sheet);
  const lineOf = ({ line }: { line: number }) => line;
  const carried = findings.flatMap((finding) => finding.carried);
  const stated = statedFindingsOf(sheet).flatMap(({ line, about }) => [line, about]);
  return [...new Set([...findings.map(lineOf), ...stated, ...onTrust, ...unread, ...carried.map(lineOf)])];
}

async function cutOutSvg(page: Page, box: Box): Promise<string> {
  const area = cutOutArea(box);
  const veil = (x: number) =>
    `<rect x="${x}" y="${area.top}" width="${FADED}" height="${area.bottom - area.top}" fill="#fff" opacity=".8"/>`;
  return (await marksToSvg(page, area)).replace(
    /<\/svg>$/,
    `${veil(area.left)}${veil(area.right - FADED)}</svg>`,
  );
}

async function cutFrom(file: PdfFile, number: number, boxes: ReadonlyMap<number, Box>) {
  const cutOuts: [number, CutOut][] = [];
  try {
    const page = await file.page(number);
    for (const [line, box] of boxes) {
      const bytes = new TextEncoder().encode(await cutOutSvg(page, box));
      cutOuts.push([line, { page: number, url: dataUrl({ type: 'image/svg+xml', bytes }) }]);
    }
  } catch (thrown) {
    if (!(thrown instanceof FileError)) throw thrown;
  }
  return cutOuts;
}

/** By line. A damaged page gives none, and a file that does not open throws a `FileError`. */
export async function cutOutsFor(
  sheet: Sheet,
  attachments: SheetDocument['attachments'],
  password?: string,
): Promise<Map<number, CutOut>> {
  const pdf = attachments.get(ORIGINAL_PDF);
  const map = attachments.get(ORIGIN_MAP);
  const origins = originsIn(sheet.outline.text, (map && readOriginMap(map)) ?? []);
  const pages = new Map<number, Map<number, Box>>();
  for (const line of linesToShow(sheet).slice(0, MOST_CUT_OUTS)) {
    const origin = origins.get(line);
    if (origin && 'page' in origin && origin.box)
      pages.set(origin.page, (pages.get(origin.page) ?? new Map()).set(line, origin.box));
  }
  if (!pdf || pages.size === 0) return new Map();
  const file = await PdfFile.open(pdf, password);
  try {
    const cutOuts = [];
    for (const [number, boxes] of pages) cutOuts.push(...(await cutFrom(file, number, boxes)));
    return new Map(cutOuts);
  } finally {
    await file.close();
  }
}
