import { expect, test } from 'vitest';
import { fromDigits, toReading, withoutValue } from '@shared/reading';
import { formatMeterTime } from '@shared/time';
import { outside } from '../../../e2e/testing/outside';
import { startInfluxd } from '../../../e2e/testing/servers';
import { createEncoder } from '../registry';

const TIME_MS = Date.UTC(2026, 2, 4, 22, 50, 7, 120);
const millivolts = fromDigits('81.44', { unit: 'V', prefix: 'm', flags: ['ac', 'auto'] });
const overload = withoutValue('overload', { unit: 'Ω', prefix: 'M' });
const at = (shown, name = 'UT61E', timeMs = TIME_MS) => toReading(shown, timeMs, 'id', name);

test('writes a point for each reading, and no value for an overload', () => {
  expect(createEncoder('influx').rows([at(millivolts), at(overload)])).toBe(
    'benchlog,channel=main,function=Voltage\\ AC,instrument=UT61E,quantity=voltage,unit=V ' +
      'value=0.08144,state="ok",flags="ac auto",display="81.44 mV" 1772664607120000000\n' +
      'benchlog,channel=main,function=Resistance,instrument=UT61E,quantity=resistance,unit=Ω ' +
      'state="overload",flags="",display="OL MΩ" 1772664607120000000\n',
  );
});

test("marks a time from a meter's clock and does not shift it", () => {
  expect(createEncoder('influx:measurement=lab', formatMeterTime).rows([at(millivolts)])).toMatch(
    /^lab,channel=main,clock=meter,.* 1772664607120000000\n$/,
  );
});

test('refuses a measurement name that would break the line', () => {
  expect(() => createEncoder('influx:measurement=a b')).toThrow('"a b" cannot name a measurement.');
});

test.skipIf(!outside.influxd)('InfluxDB keeps every reading, whatever its name or time', async () => {
  const { url } = await startInfluxd();
  const query = async (q) =>
    (await fetch(`${url}/query`, { method: 'POST', body: new URLSearchParams({ db: 'lab', q }) })).json();
  await query('CREATE DATABASE lab');
  const encoder = createEncoder('influx');
  const body = [
    at(millivolts),
    at(fromDigits('-81.45', { unit: 'V', prefix: 'm', flags: ['ac'] })),
    at(fromDigits('5', { unit: 'V', flags: ['ac'] })),
    at(fromDigits('0.076', { unit: 'F', prefix: 'n' }), 'a b,c=d "e"\nf\\', TIME_MS + 1),
    at(overload, 'UT61E', TIME_MS + 2),
    at(fromDigits('0.5', { unit: '', quantity: 'ratio' }), 'UT61E', TIME_MS + 3),
  ].map((reading) => encoder.rows([reading]));

  const written = await fetch(`${url}/write?db=lab`, { method: 'POST', body: body.join('') });

  expect([written.status, await written.text()]).toEqual([204, '']);
  const { results } = await query('SELECT instrument, value, unit, state, display FROM benchlog');
  expect(results[0].series[0].values).toEqual([
    ['2026-03-04T22:50:07.12Z', 'UT61E', 0.08144, 'V', 'ok', '81.44 mV'],
    ['2026-03-04T22:50:07.120000001Z', 'UT61E', -0.08145, 'V', 'ok', '-81.45 mV'],
    ['2026-03-04T22:50:07.120000002Z', 'UT61E', 5, 'V', 'ok', '5 V'],
    ['2026-03-04T22:50:07.121Z', 'a b,c=d "e" f/', 7.6e-11, 'F', 'ok', '0.076 nF'],
    ['2026-03-04T22:50:07.122Z', 'UT61E', null, 'Ω', 'overload', 'OL MΩ'],
    ['2026-03-04T22:50:07.123Z', 'UT61E', 0.5, null, 'ok', '0.5'],
  ]);
});
