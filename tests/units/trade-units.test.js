import { expect, test } from 'vitest';
import { findUnit, unitNames, yieldsToSheet } from '../../src/units/catalogue';
import { expectClose, last } from '../helpers';

// Sizes as GNU Units 2.22 gives them. Where it lacks our spelling it was given the definition, as `12000 btu/hr` for tonR.
const SIZES = [
  ['VA', 1.0, 'W'],
  ['kVA', 1000.0, 'W'],
  ['MVA', 1000000.0, 'W'],
  ['GVA', 1000000000.0, 'W'],
  ['var', 1.0, 'W'],
  ['kvar', 1000.0, 'W'],
  ['kVAr', 1000.0, 'W'],
  ['Mvar', 1000000.0, 'W'],
  ['MVAr', 1000000.0, 'W'],
  ['kVAh', 3600000.0, 'J'],
  ['kvarh', 3600000.0, 'J'],
  ['TWh', 3600000000000000.0, 'J'],
  ['Ah', 3600.0, 'C'],
  ['mAh', 3.6, 'C'],
  ['kAh', 3600000.0, 'C'],
  ['nA', 1e-9, 'A'],
  ['mohm', 0.001, 'ohm'],
  ['uohm', 1e-6, 'ohm'],
  ['Gohm', 1000000000.0, 'ohm'],
  ['siemens', 1.0, 'A/V'],
  ['mS', 0.001, 'A/V'],
  ['uS', 1e-6, 'A/V'],
  ['uC', 1e-6, 'C'],
  ['nC', 1e-9, 'C'],
  ['pC', 1e-12, 'C'],
  ['Wb', 1.0, 'V*s'],
  ['mWb', 0.001, 'V*s'],
  ['uWb', 1e-6, 'V*s'],
  ['mT', 0.001, 'tesla'],
  ['uT', 1e-6, 'tesla'],
  ['gauss', 0.0001, 'tesla'],
  ['cmil', 5.06707479097e-10, 'm^2'],
  ['kcmil', 5.06707479097e-7, 'm^2'],
  ['kft', 304.8, 'm'],
  ['kBtu', 1055055.85262, 'J'],
  ['MMBtu', 1055055852.62, 'J'],
  ['therm', 105505585.262, 'J'],
  ['Btuh', 0.293071070172, 'W'],
  ['MBH', 293.071070172, 'W'],
  ['tonR', 3516.85284207, 'W'],
  ['Mcal', 4184000.0, 'J'],
  ['Gcal', 4184000000.0, 'J'],
  ['fpm', 0.00508, 'm/s'],
  ['CFM', 0.0004719474432, 'm^3/s'],
  ['cfh', 7.86579072e-6, 'm^3/s'],
  ['mmH2O', 9.80665, 'Pa'],
  ['cmH2O', 98.0665, 'Pa'],
  ['mH2O', 9806.65, 'Pa'],
  ['inH2O', 249.08891, 'Pa'],
  ['ftH2O', 2989.06692, 'Pa'],
  ['torr', 133.322368421, 'Pa'],
  ['mtorr', 0.133322368421, 'Pa'],
  ['GPM', 6.30901964e-5, 'm^3/s'],
  ['gph', 1.05150327333e-6, 'm^3/s'],
  ['gpd', 4.38126363889e-8, 'm^3/s'],
  ['MGD', 0.0438126363889, 'm^3/s'],
  ['lps', 0.001, 'm^3/s'],
  ['lpm', 1.66666666667e-5, 'm^3/s'],
  ['lph', 2.77777777778e-7, 'm^3/s'],
  ['MLD', 0.0115740740741, 'm^3/s'],
  ['uL', 1e-9, 'm^3'],
  ['kL', 1.0, 'm^3'],
  ['megalitre', 1000.0, 'm^3'],
  ['Mgal', 3785.411784, 'm^3'],
  ['bbl', 0.158987294928, 'm^3'],
  ['poise', 0.1, 'Pa*s'],
  ['cP', 0.001, 'Pa*s'],
  ['stokes', 0.0001, 'm^2/s'],
  ['cSt', 1e-6, 'm^2/s'],
  ['umol', 1e-6, 'mol'],
  ['lbmol', 453.59237, 'mol'],
  ['ozm', 0.028349523125, 'kg'],
  ['oz', 0.278013850954, 'N'],
  ['ozf', 0.278013850954, 'N'],
  ['PS', 735.49875, 'W'],
  ['fps', 0.3048, 'm/s'],
  ['rps', 6.28318530718, 'rad/s'],
  ['RPM', 0.10471975512, 'rad/s'],
  ['uin', 2.54e-8, 'm'],
  ['Msi', 6894757293.17, 'Pa'],
  ['millisecond', 0.001, 's'],
  ['tsf', 95760.5179607, 'Pa'],
  ['kci', 271447137.526, 'N/m^3'],
  ['MNm', 1000000.0, 'N*m'],
  ['month', 2629800.0, 's'],
  ['klm', 1000.0, 'lm'],
  ['cd', 1.0, 'lm/sr'],
  ['lx', 1.0, 'lm/m^2'],
  ['klx', 1000.0, 'lm/m^2'],
  ['footcandle', 10.7639104167, 'lx'],
  ['gon', 0.0157079632679, 'rad'],
  ['mgon', 1.57079632679e-5, 'rad'],
  ['arcmin', 0.000290888208666, 'rad'],
  ['arcsec', 4.8481368111e-6, 'rad'],
  ['urad', 1e-6, 'rad'],
  ['‰', 0.001, 'ea'],
  ['ppm', 1e-6, 'ea'],
  ['ppb', 1e-9, 'ea'],
  ['microstrain', 1e-6, 'ea'],
];

test.each(SIZES)('1 %s is %d %s', (name, size, unit) => {
  expectClose(last(`1 ${name} -> ${unit}`).value, size, 1e-10);
});

const yielding = [...unitNames()].filter((name) => yieldsToSheet(name) && name !== '‰');

test('a unit of a trade has more than one letter', () => {
  expect(yielding.filter((name) => name.length < 2)).toEqual([]);
});

test.each([
  ['# := 3 kN\n2 # -> kN', 6],
  ['# := 3 kN\n2# -> kN', 6],
  ['# := 3 kN\n12 kN*m/# -> m', 4],
  ['# := 3 kN\n12 kN-# -> kN', 9],
  ['f(#) := 2 #\nf(4)', 8],
  ['unit # := 3 kN\n2 # -> kN', 6],
])('every unit of a trade yields in silence to the name in %j', (sheet, value) => {
  for (const name of yielding) {
    const result = last(sheet.replaceAll('#', name));
    expect([name, result.value, result.diagnostics]).toEqual([name, value, []]);
  }
});

test('spellings that are common names of variables are no units', () => {
  expect(['Es', 'ps', 'fm', 'ds', 'Ec', 'St', 'Re', 'Pr', 'TR', 'ML', 'mK', 'cc'].filter(findUnit)).toEqual(
    [],
  );
});
