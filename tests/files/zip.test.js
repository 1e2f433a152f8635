import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readSheetFile } from '../../src/files/bundle';
import { unzip } from '../../src/files/zip';
import { last } from '../helpers';

const archive = (name) => readFileSync(new URL(`archives/${name}.zip`, import.meta.url));

test.each([
  'info-zip-64',
  'info-zip-streamed',
  'python-64',
  'python-64-streamed',
  'cp437',
  'utf8-unflagged',
  'unicode-path',
  'unicode-path-stale',
  'decomposed',
])('a sheet finds its table in the archive %s', (name) => {
  const { text, attachments } = readSheetFile(new Uint8Array(archive(name)));
  expect(last(text, { files: Object.fromEntries(attachments) }).value).toBe(7);
});

test('a method of compression that we do not read is named', () => {
  expect(() => unzip(archive('bzip2'))).toThrow('bzip2');
});

test('the limits hold for sizes in zip64 fields, true or false', () => {
  const stating = (size) => {
    const bytes = archive('python-64');
    const field = bytes.indexOf('beam.calc', bytes.indexOf('PK\x01\x02')) + 'beam.calc'.length;
    bytes.writeBigUInt64LE(size, field + 4);
    return bytes;
  };
  // The two files have 36 and 8 bytes.
  expect(unzip(stating(36n), 44).size).toBe(2);
  expect(() => unzip(stating(36n), 43)).toThrow('limit');
  expect(() => unzip(stating(2n ** 32n + 36n))).toThrow('limit');
  expect(() => unzip(stating(2n ** 64n - 1n))).toThrow('limit');
  expect(() => unzip(stating(5n))).toThrow('damaged');
});

test('a zip64 archive that is cut short is damaged', () => {
  const whole = archive('python-64');
  for (let length = 0; length < whole.length; length++)
    expect(() => unzip(whole.subarray(0, length))).toThrow('damaged');
});
