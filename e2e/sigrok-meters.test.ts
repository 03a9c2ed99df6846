// Debian's sigrok-cli (libsigrok 0.5.2) and Benchlog read the same emulated traffic, for every model of libsigrok's
// serial-dmm and uni-t-dmm drivers. Each difference is listed here with what sigrok-cli prints, and why.
import { execFileSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { drivers, findDriver } from '../electron/drivers/registry';
import { classicDrivers } from '../electron/drivers/testing/classic-drivers';
import { outside } from './testing/outside';
import { differencesFromSigrok, readWithSigrok } from './testing/sigrok';

const BOTH_DISPLAYS = { main: 0, sub: 1 };

/**
 * By protocol. `differences` is by display; `unread` are displays for which sigrok-cli prints nothing. The rest are
 * options of `differencesFromSigrok`. Drivers marked `rounded` print too few digits, so their values are also compared
 * in sigrok-cli's CSV.
 *
 * Not here: this sigrok-cli predates the 38XR, QM1578, BM52x and BM82x, reads the UT372 only on a HID cable, and has
 * no driver for four of the ES519xx families. For the M2110, see the last test.
 */
const COMPARISONS = {
  asycii: {
    differences: {
      // libsigrok has no flags for peaks, and no plain decibel.
      '325.2 V peak-max': '325.2 V MAX',
      '-324.8 V peak-min': '-324.8 V MIN',
      '-6.02 dB ac': '-6.02 dBV AC',
    },
  },
  bm25x: {
    differences: {
      // It does not read the CREST symbol, and has no state for dashes.
      '325.1 V dc peak-max': '325.1 V DC MAX',
      '---- °C': 'nan °C',
    },
  },
  bm85x: {
    rounded: true,
    // Its driver of that time stops at the letter in a temperature.
    unread: ['21.7 °C', '-40.0 °F'],
    differences: {
      // It believes the point and exponent of the dBm reference, and waits for a diode bit that the meter never sets.
      '600 Ω dbm-reference': '6.00 Ω',
      '0.6021 V diode': '0.60 V',
    },
  },
  bm86x: { channels: { P1: 0, P2: 1 } },
  dtm0660: {},
  eev121gw: {
    channels: BOTH_DISPLAYS,
    differences: {
      // It does not read the MIN/MAX field.
      '5.0123 V dc max': '5.0123 V DC',
      '4.9876 V dc min low-battery': '4.9876 V DC',
      '5.0001 V dc average': '5.0001 V DC',
      // It takes the high-voltage icon for a 4-20 mA mode.
      '230.45 V ac auto high-voltage | 50.02 Hz': '230.45 % AC AUTO',
      // The maker's apps and firmware count this range in microfarads.
      '2200 µF auto': '22.00 mF AUTO',
      // In the second display it calls dBm dBV, drops the coupling and the milliamp modes, and takes amps for milliamps.
      '0.7746 V ac low-pass | -0.01 dBm': '-0.01 dBV',
      '24.012 VA dc | 4.8024 V': '4.8024 V',
      '15.025 mVA dc | 3.0050 mA': 'nothing',
      '96.05 VA dc | 8.004 A': '8.004 mA',
    },
  },
  // It calls every reading of this function auto-ranged, whatever the AUTO bit says.
  es51922: { differences: { '9.876 A dc': '9.876 A DC AUTO' } },
  es51962: {},
  // It has no scale for temperatures or for this function. A real UT803, on the same chip, counts hundredths.
  es51986: { unread: ['23 °C'], differences: { '-9.87 A dc': '-987 A DC' } },
  fs9721: {},
  'fs9721-celsius-1': {},
  'fs9721-celsius-2': {},
  'fs9721-celsius-4': {},
  'fs9721-fahrenheit': {},
  'fs9721-min-max': {},
  fs9922: {},
  'fs9922-vc830': {},
  // Of the frequencies, it knows only kHz.
  metex14: { rounded: true, unread: ['1.843 MHz'] },
  'metex14-four-displays': { rounded: true, channels: { P1: 0, P2: 1, P3: 2, P4: 3 } },
  ms2115b: {
    channels: BOTH_DISPLAYS,
    // It gives an overload no unit, and then drops it.
    unread: ['OL MΩ auto'],
    // It applies the frequency range to the main display only.
    differences: { '115.0 V ac auto | 400.0 Hz': '40.00 Hz' },
  },
  // It reads MIN and MAX but does not pass them on.
  ms8250d: { differences: { '5.012 V dc max': '5.012 V DC', '4.987 V dc min low-battery': '4.987 V DC' } },
  rs9lcd: {
    differences: {
      // It looks for MAX in the wrong digit, where the last point is.
      '119.4 V ac auto': '119.4 V AC MAX AUTO',
      '3.301 V dc max': '3.301 V DC',
      // It reads neither REL nor the letters of an overload.
      '-85.07 mV dc relative': '-85.07 mV DC',
      'OL MΩ auto': 'nan Ω AUTO',
    },
  },
  // UNI-T's software shows tenths of a watt and hundredths of a percent. libsigrok scales a duty cycle like a frequency.
  ut71x: { differences: { '1200.5 W': '12.005 kW', '25.03 %': '2.503 %' } },
  // libsigrok marks this scale as untested. QtDMM has a digit less than for DC, as on every other AC range.
  vc870: { differences: { '5.43 A ac': '543 mA AC' } },
  // It learnt the beeper mode in a later release.
  vc96: { rounded: true, unread: ['0.8 Ω continuity'] },
};

const isCompared = ({ protocol }) => Object.hasOwn(COMPARISONS, protocol.id);

test('a model claims agreement with sigrok-cli if and only if it is compared here', () => {
  const claiming = classicDrivers.filter(({ evidence }) => evidence.includes('agrees with sigrok-cli'));
  expect(claiming.map(({ id }) => id)).toEqual(classicDrivers.filter(isCompared).map(({ id }) => id));
  for (const { id, evidence } of claiming) expect(evidence, id).not.toContain('documents only');
});

describe.skipIf(!outside.sigrokOnPty)('sigrok-cli', () => {
  const listing = outside.sigrokOnPty ? execFileSync(outside.sigrokCli, ['-L'], { encoding: 'utf8' }) : '';
  const known = new Set(listing.match(/(?<=^ {2})\S+/gm));
  const nameOf = ({ id, aliases = [] }) => [`${id}-ser`, ...aliases, id].find((name) => known.has(name));
  /** A model that is newer than this sigrok-cli is read as one that shares its protocol. */
  const sigrokNameOf = (driver) =>
    nameOf(driver) ??
    drivers
      .filter(({ protocol }) => protocol === driver.protocol)
      .map(nameOf)
      .find(Boolean);

  test.concurrent.for(classicDrivers.filter(isCompared))('reads $id as we do', async (driver, { expect }) => {
    const { differences = {}, unread = [], ...options } = COMPARISONS[driver.protocol.id];
    const tour = driver.protocol.emulation.tour.filter((display) => !unread.includes(display));
    const found = await differencesFromSigrok(driver, { sigrokName: sigrokNameOf(driver), tour, ...options });
    expect(found).toEqual(differences);
  });

  test.concurrent.for(Object.entries(COMPARISONS).filter(([, { rounded }]) => rounded))(
    'has the same values for %s in its CSV',
    async ([protocolId, { unread = [], differences = {} }], { expect }) => {
      const driver = classicDrivers.find(({ protocol }) => protocol.id === protocolId);
      const tour = driver.protocol.emulation.tour.filter((shown) => !unread.includes(shown) && !differences[shown]);
      const { lines, ours } = await readWithSigrok(driver, { sigrokName: sigrokNameOf(driver), tour, output: 'csv' });
      const theirs = lines.flatMap((line) => line.split(',').map(parseFloat)).filter(Number.isFinite);
      expect(new Set(theirs)).toEqual(new Set(ours.flatMap(({ value }) => value ?? [])));
    },
  );

  test('reads only the overloads of an M2110, because its number parser stumbles on the end of the line', async () => {
    const { lines, ours } = await readWithSigrok(findDriver('bbcgm-2010'), { limit: ['--samples', '2'] });
    expect(lines).toEqual(['P1: inf', 'P1: inf']);
    expect(ours.slice(0, 6).map(({ value }) => value)).toEqual([1.0187, -29.999, 230.45, -0.0012, 1000, null]);
  });
});
