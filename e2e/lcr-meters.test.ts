// The LCR drivers against things that are not ours: frames of real meters, and Debian's sigrok-cli (libsigrok 0.5.2).
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { lcrReadingOf, modelOf } from '@shared/lcr/reading';
import { decodeAll } from '../electron/drivers/decode';
import { drivers, findDriver } from '../electron/drivers/registry';
import { hex } from '../electron/drivers/testing/bench';
import { readingsOf } from '../electron/storage/log/testing/logs';
import { runCli, scratchFolder } from './testing/cli';
import { outside } from './testing/outside';
import { differencesFromSigrok, readWithSigrok } from './testing/sigrok';

describe.skipIf(!outside.captures)('frames of real meters', () => {
  function read(meter, driverId) {
    const frames = JSON.parse(readFileSync(join(outside.captures, 'frames.json'), 'utf8'));
    return frames
      .filter((frame) => frame.meter.includes(meter))
      .map(({ hex: text, shown }) => {
        const [main, ...others] = decodeAll(findDriver(driverId).protocol, hex(text));
        return { shown, main, rest: [main.flags[0], ...others.map(({ display }) => display)].join(' | ') };
      });
  }

  test('UT612', () => {
    const frames = read('UT612', 'uni-t-ut612');
    expect(frames.map(({ main }) => main.display)).toEqual(frames.map(({ shown }) => shown));
    expect(frames.map(({ main, rest }) => [main.value, rest])).toEqual([
      [500.8, 'series | 0.0 ° | 1 kHz'],
      [0.00001, 'series | 0.0001 | 1 kHz'],
      [null, 'series | ---- | 1 kHz'],
      [500.3, 'series | 0.0 ° | 10 kHz'],
      [0.0000059, 'series | 0.0000 | 1 kHz'],
      [3.12e-11, 'parallel | OL | 1 kHz'],
      [499, 'parallel | 1 kHz'],
      [498.8, 'dc | 0 Hz'],
    ]);
  });

  test('PeakTech 2165', () => {
    const frames = read('2165', 'peaktech-2165');
    const labels = frames.map(({ shown }) => shown.replace('OL (L, 1 kHz)', 'OL H'));
    expect(frames.map(({ main }) => main.display)).toEqual(labels);
    expect(frames.map(({ main, rest }) => [main.value, rest])).toEqual([
      [null, 'parallel | 14.06 | 1 kHz'],
      [993, 'auto | 120 Hz'],
      [0.0009891, 'series | 0.0013 | 120 Hz'],
      [0.000988, 'series | 0.0013 | 120 Hz'],
    ]);
  });
});

describe.skipIf(!outside.sigrokOnPty)('sigrok-cli', () => {
  const meters = drivers.filter(({ protocol }) => protocol.kind === 'lcr');
  /** It prints nothing for a display without a number, which includes sorting and calibration. */
  const optionsFor = ({ protocol }) => {
    const tour = protocol.emulation.tour.filter((display) => !display.startsWith('----'));
    return { tour, limit: ['--frames', String(tour.length)] };
  };
  const DIFFERENCES = {
    // Only flags differ: it marks neither DCR as DC, nor the second display as held.
    es51919: { '18.342 Ω dc | 0 Hz': '18.342 Ω', '2.204 mF series hold | -78.4 ° | 120 Hz': '-78.4 °' },
    // It drops the second display's OL, which the maker's table gives as range 9.
    vc4080: { '220.5 H parallel average | OL _ d | 120 Hz': 'nothing' },
  };

  test.concurrent.for(meters)('reads both displays of $id as we do', async (driver, { expect }) => {
    const found = await differencesFromSigrok(driver, { ...optionsFor(driver), channels: { P1: 0, P2: 'secondary' } });
    expect(found).toEqual(DIFFERENCES[driver.protocol.id]);
  });

  test.concurrent.for(['uni-t-ut612', 'peaktech-2165'])(
    'has our frequency and model for %s',
    async (id, { expect }) => {
      const { lines, packets } = await readWithSigrok(findDriver(id), optionsFor(findDriver(id)));
      const meta = { output_frequency: '', equiv_circuit_model: '' };
      const theirs = lines.flatMap((line) => {
        const [, key, value] = /^META (\w+): (\S+)/.exec(line) ?? [];
        if (key) meta[key] = value;
        return line.startsWith('P1:') ? `${Number(meta.output_frequency)} ${meta.equiv_circuit_model}` : [];
      });
      const ours = packets.map(lcrReadingOf).map(({ main, hertz }) => {
        const model = main.flags.includes('auto-model') ? 'auto' : (modelOf(main) ?? 'none');
        return `${hertz} ${model.toUpperCase()}`;
      });
      expect(theirs.length).toBeGreaterThan(10);
      expect(ours.join()).toContain(theirs.join());
    },
  );
});

test('changes of frequency and model are kept in the log', async () => {
  const [capture, log] = ['lcr.bin', 'lcr.benchlog'].map((name) => join(scratchFolder(), name));
  writeFileSync(capture, hex('000d 005800 0227035200 01007b0400 0d0a 000d 807800 0226f25200 0100c80400 0d0a'));
  expect(await runCli(['-d', `deree-de5000:conn=file/${capture}`, '--log', log])).toMatchObject({ status: 0 });
  expect(readingsOf(log).map(({ channel, display, flags }) => [channel, display, ...flags].join(' '))).toEqual([
    'main 99.87 nF series',
    'secondary 0.0123 series',
    'test-frequency 1 kHz',
    'main 99.70 nF parallel',
    'secondary 0.0200 parallel',
    'test-frequency 10 kHz',
  ]);
});
