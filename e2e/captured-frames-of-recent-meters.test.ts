import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { decodeAll } from '../electron/drivers/decode';
import { findDriver } from '../electron/drivers/registry';
import { frameOf } from '../electron/drivers/ut61plus/frame';
import { outside } from './testing/outside';

const DRIVERS = {
  'UNI-T UT61B+': 'uni-t-ut61b+',
  'UNI-T UT61E+': 'uni-t-ut61e+',
  'UNI-T UT161E': 'uni-t-ut161e',
  'UNI-T UT171A': 'uni-t-ut171a',
  'UNI-T UT8802E': 'uni-t-ut8802',
  'UNI-T UT8803': 'uni-t-ut8803',
  'Owon B35T+': 'owon-b35t+',
  'Owon B41T+': 'owon-b41t+',
  'Owon OW18E': 'owon-ow18e',
  'Aneng AN9002': 'aneng-an9002',
  'ZOYI ZT-5B': 'zoyi-zt-5b',
  'Fluke 287/289': 'fluke-287',
};

function framesOf(meter) {
  const rows = JSON.parse(readFileSync(join(outside.captures, 'frames.json'), 'utf8'));
  return rows
    .filter((row) => row.meter === meter)
    .map(({ hex, shown }) => {
      const bytes = Buffer.from(hex, 'hex');
      // The UT61B+ rows hold the payload alone.
      return { shown, bytes: meter === 'UNI-T UT61B+' ? frameOf(...bytes) : bytes };
    });
}

/** The labels copy the LCD. We drop leading zeros, spell overload OL, and show a word in place of digits as dashes. */
const inOurSpelling = (label) =>
  label
    .replace('0.L', 'OL')
    .replace('AUTO', '----')
    .replace(/^(-?)0+(?=\d)/, '$1');

const spell = ({ display, flags }) =>
  [display, ...['ac', 'dc'].filter((flag) => flags.includes(flag)).map((flag) => flag.toUpperCase())].join(' ');

describe.skipIf(!outside.captures)('captured frames', () => {
  test.each(Object.entries(DRIVERS))('of the %s decode as labelled', (meter, id) => {
    const frames = framesOf(meter);
    const read = frames.map(({ bytes }) => spell(decodeAll(findDriver(id).protocol, bytes)[0]));
    expect(frames).not.toEqual([]);
    expect(read).toEqual(frames.map(({ shown }) => inOurSpelling(shown)));
  });

  const sharingAHeader = ['UNI-T UT61E+', 'UNI-T UT171A', 'UNI-T UT8803'];
  test.each(sharingAHeader)('of the other meters that start with AB CD give nothing as a %s', (own) => {
    const others = [...sharingAHeader, 'UNI-T UT181A'].filter((meter) => meter !== own).flatMap(framesOf);
    expect(others.length).toBeGreaterThan(13);
    expect(others.flatMap(({ bytes }) => decodeAll(findDriver(DRIVERS[own]).protocol, bytes))).toEqual([]);
  });
});
