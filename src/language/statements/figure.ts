import type { Cursor } from '../cursor';
import { error, fail } from '../diagnostic';
import { readDisplaySpec } from './display-spec';
import { ExpressionParser } from '../expressions/expression';
import type { Parsed, Shown, Statement } from '../syntax';

function readList(cursor: Cursor): Shown[] {
  return cursor.separated(() => ({
    expr: new ExpressionParser(cursor).expression(),
    display: readDisplaySpec(cursor),
  }));
}

export function readShow(cursor: Cursor): Statement {
  cursor.next();
  return { kind: 'show', columns: readList(cursor) };
}

export function readPlot(cursor: Cursor): Statement {
  cursor.next();
  const curves = readList(cursor);
  if (!cursor.atWord('vs')) cursor.unexpected('`vs` and the axis');
  cursor.next();
  const axes = readList(cursor);
  const [, , third] = axes;
  if (third) fail('bad-plot', 'A plot has one axis after `vs`, or two for a map.', third.expr);
  return { kind: 'plot', curves, axes };
}

export function parseImage(source: string): Parsed {
  const match = /^(\s*!\[(.*)\]\(\s*)<?(.+?)>?\s*\)\s*(?:\/\/(.*))?$/.exec(source);
  if (!match) {
    const mistake = error('bad-image', 'An image is written `![caption](file.png)`.', {
      from: 0,
      to: source.length,
    });
    return { statement: { kind: 'broken' }, description: '', diagnostics: [mistake] };
  }
  const [, lead = '', caption = '', file = '', description = ''] = match;
  const from = source.indexOf(file, lead.length);
  return {
    statement: { kind: 'image', caption, source: { file, from, to: from + file.length } },
    description: description.trim(),
    diagnostics: [],
  };
}
