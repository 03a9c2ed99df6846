import { expect, test } from 'vitest';
import { shown } from '../testing/shown';

test.each([
  ['-250.04mVdc    ', '-250.04 mV dc', -0.25004],
  [' 12.345 Vac+dc ', '12.345 V ac dc', 12.345],
  [' 230.15 Vac    ', '230.15 V ac', 230.15],
  [' 015.25 VA     ', '15.25 VA', 15.25],
  [' 0.6150 Vd     ', '0.6150 V diode', 0.615],
  ['-0324.8 VPk-   ', '-324.8 V peak-min', -324.8],
  [' 47.012kohm    ', '47.012 kΩ', 47012],
  ['   .OL Mohm    ', 'OL MΩ', null],
  [' XX.XXXuF      ', 'OL µF', null],
  [' 1.2500ms-     ', '1.2500 ms negative-pulse', 0.00125],
  ['  01024 Cnt+   ', '1024', 1024],
])('%j is %s', (line, ...expected) => {
  expect(shown('metrix-mx56c', `${line}\r`)).toEqual(expected);
});

test.each([' 230.15 Vxy    ', ' 230.15 %      ', '1230.15 Vac    '])('no reading from %j', (line) => {
  expect(shown('metrix-mx56c', `${line}\r`)).toEqual([]);
});
