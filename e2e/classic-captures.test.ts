// Other people's captures of the meters that libsigrok's serial-dmm driver also reads.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { decodeAll } from '../electron/drivers/decode';
import { findDriver } from '../electron/drivers/registry';
import { classicDrivers } from '../electron/drivers/testing/classic-drivers';
import { outside } from './testing/outside';

const DRIVERS = {
  'Brymen BM257s': 'brymen-bm25x',
  'Brymen BM85x': 'brymen-bm85x',
  'Brymen BM869s': 'brymen-bm86x',
  'EEVblog 121GW': 'eevblog-121gw',
};

describe.skipIf(!outside.captures)('captures', () => {
  const read = (path) => readFileSync(join(outside.captures, path));
  const rowsOf = (path) => (outside.captures ? JSON.parse(read(path)) : []);
  const frames = rowsOf('frames.json').filter(({ meter }) => Object.hasOwn(DRIVERS, meter));
  const streams = rowsOf('meters/expected.json');

  test.each(frames)('a $meter frame shows $shown', ({ meter, hex, shown }) => {
    const [main] = decodeAll(findDriver(DRIVERS[meter]).protocol, Buffer.from(hex, 'hex'));
    const [digits, symbol, couplings] = shown.split(' ');
    expect(main.display).toBe(`${digits.replace(/^(-?)0+(?=\d)/, '$1')} ${symbol}`);
    expect(main.flags).toEqual(expect.arrayContaining(couplings?.toLowerCase().split('+') ?? []));
  });

  test.each(streams)('$file reads as labelled', ({ file, driver, readings }) => {
    const sorted = ({ value, unit, state, flags, display }) => ({
      value,
      unit,
      state,
      flags: [...flags].sort(),
      ...(state === 'ok' && { display }),
    });
    expect(decodeAll(findDriver(driver).protocol, read(`meters/${file}`)).map(sorted)).toEqual(readings.map(sorted));
  });

  test('a model claims real captures if and only if a meter sent some of these', () => {
    const captured = [
      ...frames.filter(({ real }) => real).map(({ meter }) => DRIVERS[meter]),
      ...streams.map(({ driver }) => findDriver(driver).id),
    ];
    const claiming = classicDrivers.filter(({ evidence }) => evidence.includes('real captures'));
    expect(new Set(claiming.map(({ id }) => id))).toEqual(new Set(captured));
  });
});
