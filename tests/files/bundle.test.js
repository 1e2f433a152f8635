import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { packBundle, readSheetFile } from '../../src/files/bundle';
import { unzip } from '../../src/files/zip';

const bytes = (text) => new TextEncoder().encode(text);
const sheet = {
  text: 'φ := 1\n',
  attachments: new Map([
    ['1', bytes('one')],
    ['beam.calc', bytes('x := 2')],
    ['é.png', Uint8Array.of(0, 255)],
  ]),
};

test('a bundle gives back its sheet and every attachment', () => {
  expect(readSheetFile(packBundle('beam', sheet))).toMatchObject(sheet);
});

test('a damaged archive is refused, or else read exactly', () => {
  const archive = packBundle('beam', { text: 'x := 1234\n'.repeat(3), attachments: new Map() });
  let refused = 0;
  for (let at = 4; at < archive.length; at++) {
    let text;
    try {
      ({ text } = readSheetFile(archive.with(at, archive[at] ^ 0x10)));
    } catch ({ message }) {
      expect(message).toMatch(/damaged|limit|no \.calc/);
      refused++;
      continue;
    }
    expect(text).toBe('x := 1234\n'.repeat(3));
  }
  expect(refused).toBeGreaterThan(20);
});

test('an archive counts at its unpacked size, whatever size it states', () => {
  const archive = zipSync({ big: new Uint8Array(5_000_000) });
  expect(() => unzip(archive, 1_000_000)).toThrow('limit');
  const directory = archive.findLastIndex((byte, i) => byte === 0x50 && archive[i + 2] === 1);
  new DataView(archive.buffer).setUint32(directory + 24, 10, true);
  expect(() => unzip(archive, 1_000_000)).toThrow('damaged');
});
