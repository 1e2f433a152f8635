import { expect, test } from 'vitest';
import { QUESTIONS } from '../../src/analysis/assist/questions';
import { resultsOf } from '../../src/analysis/results/results';
import { Sheet } from '../../src/engine';
import { reportData } from '../../src/export/report-data';
import { last } from '../helpers';

const EXTREMES = [
  'nthroot((pi) ft, n)',
  '(3.2 ft)^700',
  '(1000 mm)^200',
  '(0.001 km)^200',
  '(3.3 ft)^-700',
  '1e240*(1000 mm)^30',
  '[1%, 1e308]',
  '1e308',
  '[1 mm^30, 1e240 m^30]',
  '(1 + 2i)*(3.2 ft)^700',
];
const USES = [
  'x',
  'x = 5',
  'x = 5%',
  'check x <= 2*x',
  '> {{x}}',
  'show [x, x]',
  'x + 1 s',
  'k := [1, 2]\nplot k*x vs k',
];

test.each(EXTREMES)('%s can be shown in every way', (formula) => {
  for (const use of USES) {
    for (const system of [undefined, 'US', 'SI']) {
      const sheet = new Sheet(`n := 1e-7\nx := ${formula}\n${use}`);
      sheet.showIn(system);
      const show = () => [
        resultsOf(sheet),
        reportData(sheet, {}),
        QUESTIONS.unitsAt(sheet, 12),
        QUESTIONS.dialsOf(sheet),
      ];
      expect(show, `${use} in ${system}`).not.toThrow();
    }
  }
});

test('a value too large for its customary unit is shown in base units', () => {
  expect(last('(1000 mm)^200')).toMatchObject({ value: 1, unit: 'm^200' });
});
