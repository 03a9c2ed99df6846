import { expect, test } from 'vitest';
import { decodeAll } from '../decode';
import { findDriver } from '../registry';
import { shown } from '../testing/shown';

test.each([
  ['012345;000:0', '1.2345 V auto dc', 1.2345],
  ['408144;42080', '-81.44 mV dc relative', -0.08144],
  ['306005;20042', '600.5 V ac hold low-battery', 600.5],
  ['105786=00061', '578.6 µA ac auto low-pass', 0.0005786],
  ['009876000080', '9.876 A dc', 9.876],
  ['215000900080', '150.00 A dc', 150],
  ['622580310020', 'OL MΩ auto', null],
  ['422580;50080', '-OL mV dc', null],
  ['000031500000', '0.31 Ω continuity', 0.31],
  ['504484600020', '0.4484 mF auto', 0.0004484],
  ['100500;00070', '50.0 Hz ac auto', 50],
  ['001495200000', '14.95 Hz', 14.95],
  ['301601200020', '1.601 kHz auto', 1601],
  ['100352;80050', '35.2 % ac', 35.2],
  ['000000280800', 'UL %', null],
])('the UT61E shows %s as %s', (packet, ...expected) => {
  expect(shown('uni-t-ut61e', `${packet}\r\n`)).toEqual(expected);
});

test('110 Hz is half of the lowest frequency range', () => {
  const [{ bar }] = decodeAll(findDriver('uni-t-ut61e').protocol, Buffer.from('011000200020\r\n'));
  expect(bar).toBe(0.5);
});

test('the ES51932 has its hold bit elsewhere', () => {
  expect(shown('cyrustek-es51932', '012345;000:8\r\n')).toEqual(['1.2345 V auto dc hold', 1.2345]);
});

test.each([
  ['uni-t-ut60g', '45999;<88', '-599.9 mV dc hold', -0.5999],
  ['uni-t-ut60g', '001239804', '1.23 A ac', 1.23],
  ['uni-t-ut60g', '132772802', '32.77 kHz auto', 32770],
  ['uni-t-ut60g', '000254800', '25 °C', 25],
  ['uni-t-ut60g', '000774000', '77 °F', 77],
  ['iso-tech-idm103n', '03999;00:', '399.9 mV auto dc', 0.3999],
  ['iso-tech-idm103n', '112349408', '-123.4 mA dc', -0.1234],
  ['iso-tech-idm103n', '00987?004', '9.87 A ac', 9.87],
  ['iso-tech-idm103n', '012342802', '12340 rpm auto', 12340],
  ['cyrustek-es51918', '08174;01:', '1.8174 V auto dc', 1.8174],
  ['cyrustek-es51969', '03502=024', '350.2 A ac', 350.2],
  ['cyrustek-es51960', '32304<004', '230.4 V ac auto', 230.4],
  ['cyrustek-es51960', '01500=808', '-15.00 mA dc', -0.015],
  ['cyrustek-es51960', '110027004', '1.002 kΩ auto', 1002],
])('%s shows %s as %s, once for both copies', (driver, packet, ...expected) => {
  expect(shown(driver, `${packet}\r\n${packet}\r\n`)).toEqual(expected);
});

test.each([
  ['copies that differ', 'uni-t-ut60g', '45999;<88\r\n45998;<88\r\n'],
  ['a range that the function lacks', 'uni-t-ut61e', '512345;000:0\r\n'],
  ['the frequency range that the chip skips', 'uni-t-ut61e', '212345200020\r\n'],
  ['the same with four digits', 'cyrustek-es51918', '212342002\r\n'.repeat(2)],
  ['the same on a clamp', 'cyrustek-es51969', '212342002\r\n'.repeat(2)],
  ['a range above 6 mF', 'uni-t-ut60g', '712346802\r\n'.repeat(2)],
  ['AC with DC', 'uni-t-ut61e', '012345;000>0\r\n'],
  ['AC ohms', 'uni-t-ut61e', '012345300060\r\n'],
  ['a digit above 9', 'uni-t-ut61e', '0123:5;000:0\r\n'],
  ['an adapter of unknown scale', 'uni-t-ut61e', '012345>00000\r\n'],
  ['a clamp of unknown scale', 'uni-t-ut61e', '012345=00084\r\n'],
])('no reading from %s', (_, driver, bytes) => {
  expect(shown(driver, bytes)).toEqual([]);
});
