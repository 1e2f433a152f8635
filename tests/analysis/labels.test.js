import { expect, test } from 'vitest';
import { applyFix, last } from '../helpers';

const ABOVE = 'L := 3 ft\n';
const asText = (sheet) => last(sheet).diagnostics[0].fixes?.find(({ label }) => label === 'Make it text');

test.each([
  ['Note := see drawing', '> Note: see drawing'],
  ['Note: see drawing S-101', '> Note: see drawing S-101'],
  ['Client := Acme', '> Client: Acme'],
  ['Ref := AISC 360-16, Table 3-2', '> Ref: AISC 360-16, Table 3-2'],
  ['Note := the span L is clear', '> Note: the span L is clear'],
])('%j can be made text', (line, text) => {
  expect(applyFix(ABOVE + line, asText(ABOVE + line))).toBe(ABOVE + text);
});

test.each(['Area := width*L', 'Span := 20 feets', 'Span := L over two', 'M_u := see drawing'])(
  '%j stays a formula',
  (line) => expect(asText(ABOVE + line)).toBeUndefined(),
);
