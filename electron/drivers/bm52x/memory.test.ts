import { afterEach, describe, expect, test, vi } from 'vitest';
import { sleep } from '../../runtime/waiting';
import { findDriver } from '../registry';
import { connectEmulated, hex } from '../testing/bench';
import { readSessions } from './sessions';

const displays = ({ measurements }) =>
  measurements.map(({ channel, display, flags }) => [channel, display, ...flags].join(' '));

describe('a stored session', () => {
  const memoryWith = (setUp, data) => {
    const length = hex(data).length.toString(16).padStart(2, '0');
    return Buffer.from(hex(`01 000000 0100 eea0 000000 000000 ${setUp} ${length}0000 ${data} eec0`));
  };

  test.each([
    ['02 00 03', '81 d204', ['main -12.34 V dc']],
    ['01 00 83', '02 fa08 01 8613', ['main 229.8 V ac', 'frequency 49.98 Hz']],
    ['03 02 83', '21 d204 00 3800', ['main 123.4 mV dc ac low-battery', 'secondary 0.56 mV ac']],
    ['05 00 03', '45 0000', ['main OL MΩ']],
    ['05 01 03', '00 0600', ['main 0.6 Ω continuity']],
    ['05 02 03', '00 d204', ['main 12.34 nS']],
    ['06 03 93', '80 0500 00 4800', ['main -5 °F t1-t2', 't2 72 °F']],
    ['07 00 03', '05 9808', ['main 2.200 mF']],
    ['08 00 03', '00 d204', ['main 12.34 mA dc']],
    ['08 00 23', '00 d204', ['main 1.234 A dc']],
    ['09 03 83', '01 d204 02 f401', ['main 1234 µA ac', 'frequency 50.0 Hz']],
    ['0a 00 03', '00 d204', ['main ----']],
    ['02 00 03', '07 d204', ['main ----']],
  ])('in function %s holds %s as %s', (setUp, data, expected) => {
    expect(displays(readSessions(memoryWith(setUp, data))[0].sampleAt(0))).toEqual(expected);
  });

  test('counts time from its start', () => {
    const [session] = readSessions(memoryWith('02 00 00', '000100 000200 000300'));
    expect([session.sampleCount, session.sampleAt(2).meterTimeMs]).toEqual([3, 100]);
  });

  test('is refused when it is cut or shifted', () => {
    const memory = memoryWith('02 00 03', '000100 000200');
    expect(() => readSessions(memory.subarray(0, -1))).toThrow(/arrived damaged/);
    expect(() => readSessions(Buffer.concat([memory.subarray(0, 23), memory.subarray(20)]))).toThrow(/arrived damaged/);
  });
});

describe('the emulated meter', () => {
  afterEach(() => void vi.useRealTimers());

  async function connect() {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    const bench = await connectEmulated(findDriver('brymen-bm52x'));
    return { ...bench, memory: bench.connection.session.memory };
  }

  /** Moves the clock only while nothing is on its way. */
  async function finish(work) {
    let done = false;
    work.finally(() => (done = true)).catch(() => {});
    while (!done) {
      for (let turn = 0; turn < 200; turn++) await new Promise(setImmediate);
      await vi.advanceTimersByTimeAsync(500);
    }
    return work;
  }

  async function samplesOf(memory, recording, skip) {
    const samples = [];
    for await (const chunk of memory.readRecording(recording, skip)) samples.push(...chunk);
    return samples;
  }

  test('lists and gives its recordings, and then live readings again', async () => {
    const { memory, packets, connection } = await connect();
    const recordings = await finish(memory.listRecordings());
    expect(recordings).toMatchObject([
      { index: 1, name: 'P.001', intervalSeconds: 10, sampleCount: 360, durationSeconds: 3600 },
      { index: 2, name: 'P.002', intervalSeconds: 1, sampleCount: 120, durationSeconds: 120 },
    ]);
    const samples = await samplesOf(memory, recordings[1], 118);
    expect(samples.map((sample) => [sample.meterTimeMs, ...displays(sample)])).toEqual([
      [118_000, 'main 230.5 V ac', 'frequency 50.01 Hz'],
      [119_000, 'main 230.6 V ac', 'frequency 50.02 Hz'],
    ]);
    expect(connection.busyReason).toBeUndefined();
    const before = packets.length;
    await finish(sleep(600));
    expect(packets.length).toBeGreaterThan(before);
  });

  test('asks again for blocks that were lost or damaged', async () => {
    const { memory, emulator, traffic } = await connect();
    const clean = await finish(memory.listRecordings());
    Object.assign(emulator.faults, { drop: 0.05, corrupt: 0.05 });
    expect(await finish(memory.listRecordings())).toEqual(clean);
    expect(traffic.out).toContainEqual(hex('00 00 52 8a'));
  });

  test('says what to do when the memory does not come', async () => {
    const { memory, emulator } = await connect();
    emulator.faults.silent = true;
    await expect(finish(memory.listRecordings())).rejects.toThrow(/any function but capacitance/);
  });

  test('refuses a recording that is gone', async () => {
    const { memory } = await connect();
    const gone = { index: 1, name: 'P.001', fingerprint: 'erased' };
    await expect(finish(samplesOf(memory, gone, 0))).rejects.toMatchObject({ code: 'not-found' });
  });
});
