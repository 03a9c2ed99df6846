import { expect, test } from 'vitest';
import { shown } from '../testing/shown';

const HP = 'HEWLETT-PACKARD,34401A,0,6-4-2';
const SIGLENT = 'Siglent Technologies,SDM3055,SDM35GBQ4R0653,1.01.01.20R2';
const RIGOL = 'Rigol Technologies,DM3058E,DM3R232301438,01.01.00.02.03.01';
const OWON = 'OWON,XDM2041,1546011,V1.0.0,3';
const VOLTS = ['"VOLT +1.000000E+01,+1.000000E-05"', '0'];
const OHMS = ['"RES +1.000000E+04,+1.000000E-02"', '0'];

const read = (...lines) => shown('scpi-dmm', lines.flat(2).join('\r\n') + '\r\n');
const rounds = (count, mode, value) => Array.from({ length: count }, () => [...mode, value, ...mode]);

// prettier-ignore
test.each([
  [HP, 1, VOLTS, '-4.98701234E+00', '-4.98701 V dc', -4.98701],
  [HP, 1, ['"VOLT +1.000000E-01,+3.000000E-07"', '0'], '+1.20000000E-06', '0.0012 mV dc', 0.0000012],
  [HP, 1, ['"VOLT:AC +1.000000E+03,+1.000000E-03"', '0'], '+7.00123000E+02', '700.123 V ac', 700.123],
  [HP, 1, ['"FRES +1.000000E+02,+1.000000E-04"', '0'], '+9.98765000E+01', '99.8765 Ω four-wire', 99.8765],
  [HP, 1, ['"FREQ +3.000000E+00,+3.000000E-05"', '0'], '+3.27681230E+04', '32.76812 kHz', 32768.12],
  [HP, 1, ['"PER +3.333330E-01,+3.333330E-06"', '0'], '+0.00000000E+00', '0.000000 s', 0],
  [HP, 1, OHMS, '+9.90000000E+37', 'OL kΩ', null],
  [HP, 1, VOLTS, '-9.90000000E+37', '-OL V dc', null],
  [HP, 1, VOLTS, '+9.91000000E+37', '---- V dc', null],
  [HP, 1, [VOLTS[0], '1', 'DBM'], '-1.20412345E+01', '-12.04123 dBm dc', -12.04123],
  [HP, 1, [VOLTS[0], '1', 'NULL'], '+1.00000000E-03', '0.00100 V dc relative', 0.001],
  [SIGLENT, 1, ['"CURR +2.00000000E-02"', '0'], '+1.23456000E-02', '12.34560 mA dc', 0.0123456],
  [SIGLENT, 1, ['"TEMP THER,5000,+1.00000E+00,+1.00000E-01"', 'F', '0'], '+6.88221100E+01', '68.82211 °F', 68.82211],
  [RIGOL, 6, ['RESISTANCE'], '4.700123e+03', '4.700123 kΩ', 4700.123],
  [RIGOL, 6, ['DIODE'], '9.900000e+37', 'OL V diode', null],
  [OWON, 15, ['"VOLT"', '50 mV'], '-7.941000E-05', '-79.41000 µV dc', -0.00007941],
  [OWON, 15, ['"CAP"', '5uF'], '4.731000E-06', '4.731000 µF', 0.000004731],
  [OWON, 15, ['"RES"', '50 M\xce\xa9'], '1E+9', 'OL Ω', null],
  [OWON, 15, ['"TEMP"', 'K'], '2.936500E+02', '293.6500 K', 293.65],
  ['GW,GDM8251A,2.30', 6, ['07'], '1.20000E8', 'OL Ω', null],
  ['GW,GDM8255A,2.30', 6, ['07'], '1.20000E8', '120.000 MΩ', 120_000_000],
  ['GW,GDM8255A,2.30', 6, ['17'], '1.00000E0', 'OL V diode', null],
  ['GW,GDM8255A,2.30', 6, ['15'], '7.25000E1', '72.5000 °F', 72.5],
])('%s, %i rounds of %j and %s', (identity, count, mode, value, ...expected) => {
  expect(read(identity, rounds(count, mode, value))).toEqual(expected);
});

test.each([
  ['the function changes', [VOLTS, '+4.70000000E+03', OHMS]],
  ['decibels are turned on', [VOLTS, '+1.20000000E+01', VOLTS[0], '1', 'DB']],
  ['it is a late answer', [VOLTS, '+1.00000000E+00', HP, VOLTS]],
  ['there are two', [VOLTS, '+1.00000000E+00', '+2.00000000E+00', VOLTS]],
  ['it is damaged', [VOLTS, '\xad1.00000000E+00', VOLTS]],
  ['it is the end of a long line', [VOLTS, `${'1'.repeat(256)}1.0E+00`, VOLTS]],
  ['it is a state', [VOLTS, '1', VOLTS]],
  ['the function is a ratio', rounds(1, ['"VOLT:RAT +1.000000E+01,+1.000000E-05"', '0'], '+1.00000000E+00')],
])('a number is no reading if %s', (_, lines) => {
  expect(read(HP, lines, HP, rounds(1, OHMS, '+4.70012000E+03'))).toEqual(['4.70012 kΩ', 4700.12]);
});

test('nothing is read from an instrument that is not known', () => {
  expect(read('KEITHLEY INSTRUMENTS INC.,MODEL 2000,1234147,A20 /A02', rounds(2, VOLTS, '+1.00000000E+00'))).toEqual(
    [],
  );
});

test("an Owon's old digits get neither the new function nor the new range", () => {
  const [volts, ohms, moreOhms] = [
    ['"VOLT"', '50 mV'],
    ['"RES"', '50 K\xce\xa9'],
    ['"RES"', '500 K\xce\xa9'],
  ];
  const traffic = [
    rounds(15, volts, '8.600000E-03'),
    rounds(12, ohms, '8.600000E+03'),
    rounds(3, ohms, '4.700000E+04'),
    rounds(12, moreOhms, '4.700000E+05'),
  ];
  expect(read(OWON, ...traffic)).toEqual(['8.600000 mV dc', 0.0086, '47.00000 kΩ', 47_000]);
});
