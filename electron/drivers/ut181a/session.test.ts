import { describe, expect, test } from 'vitest';
import { sleep } from '../../runtime/waiting';
import { cycling } from '../emulation/displays';
import { connectEmulated } from '../testing/bench';
import { frame } from './emulator/wire';
import { models } from './models';
import { fastForward, useFakeClock } from './testing/fast-forward';

useFakeClock();

async function connect(display = '4.9987 V dc auto', options = {}) {
  const bench = await fastForward(
    connectEmulated(models[0], { displays: cycling([display]), intervalMs: 100, ...options }),
  );
  const { session } = bench.connection;
  return {
    ...bench,
    session,
    memory: session.memory,
    set: (key, value) => fastForward(session.set(key, value)),
    shown: () => bench.packets.at(-1).map(({ channel, display }) => `${channel} ${display}`),
    sent: () => bench.traffic.out.map((bytes) => Buffer.from(bytes.subarray(4, -2)).toString('hex')),
  };
}

const wait = (durationMs) => fastForward(sleep(durationMs));

async function collect(items) {
  const all = [];
  for await (const item of items) all.push(item);
  return all.flat();
}

/** Passes each frame of the meter through `change`, which gives the frames to deliver instead. */
function intercept(emulator, change) {
  const deliver = emulator.output;
  emulator.output = (bytes) => change(Buffer.from(bytes)).forEach((each) => deliver(each));
}

describe('control', () => {
  test('the settings are known right after connecting, and follow the dial', async () => {
    const { session, emulator } = await connect();
    const choices = () =>
      session.settings().flatMap(({ choices }) => (choices ? [choices.map(({ value }) => value).join(' ')] : []));
    expect(choices()).toEqual(['normal ac+dc peak', 'auto 6V 60V 600V 1000V']);
    emulator.displays = cycling(['25.4 °C auto | 24.6 °C']);
    await wait(600);
    expect(choices()).toEqual(['t1 t2 t1-t2 t2-t1']);
  });

  test.each([
    ['mode', 'ac+dc', '012131', ['main 4.9990 V', 'ac 0.0500 V', 'dc 4.9987 V']],
    ['range', '60V', '0202', ['main 4.999 V']],
    ['hold', true, '125a', ['main 4.9987 V']],
    ['relative', true, '011231', ['main 0.0000 V', 'reference 4.9987 V', 'absolute 4.9987 V']],
    ['min-max', true, '0401', expect.arrayContaining(['max 4.9987 V', 'max-time 0 s'])],
  ])('%s=%s is sent once, even if set twice', async (key, value, command, shown) => {
    const meter = await connect();
    await fastForward(Promise.all([meter.session.set(key, value), meter.session.set(key, value)]));
    expect(meter.sent()).toEqual(['0501', command]);
    expect(meter.shown()).toEqual(shown);
    expect(meter.session.settings()).toContainEqual(expect.objectContaining({ key, value }));
  });

  test('a reference is in the unprefixed unit, and turns relative on', async () => {
    const meter = await connect('81.44 mV dc auto');
    await meter.set('reference', 0.03);
    expect(meter.sent().slice(1)).toEqual(['011241', '030000f041']);
    expect(meter.shown()).toEqual(['main 51.44 mV', 'reference 30.00 mV', 'absolute 81.44 mV']);
  });

  test('refusals', async () => {
    const meter = await connect();
    await expect(meter.set('mode', 'dbm')).rejects.toThrow('Turn the dial, or choose from normal, ac+dc, peak.');
    await meter.set('mode', 'peak');
    await expect(meter.set('range', 'auto')).rejects.toMatchObject({ code: 'refused' });
    await expect(meter.set('min-max', true)).rejects.toThrow('The UT181A refused to turn min/max on.');
    await expect(meter.set('reference', 1)).rejects.toMatchObject({ code: 'refused' });
  });

  test('a key is not pressed again when its OK is lost', async () => {
    const meter = await connect();
    intercept(meter.emulator, (bytes) => (bytes[4] === 1 ? [] : [bytes]));
    await meter.set('hold', true);
    await meter.set('save', true);
    expect(meter.sent().filter((command) => ['125a', '06'].includes(command))).toEqual(['125a', '06']);
  });

  test('the fast value comes ten times a second once it is asked for', async () => {
    const { set, packets } = await connect();
    const count = (name) => packets.filter(([{ channel }]) => channel === name).length;
    await wait(1000);
    expect(count('fast')).toBe(0);
    await set('fast', true);
    packets.length = 0;
    await wait(5000);
    expect([count('main'), count('fast')]).toEqual([10, 50]);
  });

  test('a silent meter gets the advice, and is picked up when it starts to talk', async () => {
    const meter = await connect(undefined, { faults: { silent: true } });
    const startMs = Date.now();
    await expect(meter.set('hold', true)).rejects.toThrow('SETUP → Communication to ON');
    await expect(fastForward(meter.memory.listRecordings())).rejects.toThrow('SETUP → Communication to ON');
    expect(Date.now() - startMs).toBeLessThan(8000);
    meter.emulator.faults.silent = false;
    await wait(1200);
    expect(meter.shown()).toEqual(['main 4.9987 V']);
  });
});

describe('recordings', () => {
  const ramp = (samples, more = {}) =>
    connect(undefined, { ...more, options: { samples: String(samples), ...more.options } });
  const download = async ({ memory }, skip = 0) => {
    const [recording] = await memory.listRecordings();
    return collect(memory.readRecording(recording, skip));
  };
  const counts = (samples) => samples.map(({ measurements }) => Math.round(measurements[0].value * 10_000));
  const upTo = (count) => Array.from({ length: count }, (_, at) => at);

  test('are listed', async () => {
    expect(await fastForward((await ramp(1001)).memory.listRecordings())).toMatchObject([
      {
        index: 1,
        name: 'RAMP',
        startMeterMs: Date.UTC(2026, 2, 28, 22),
        intervalSeconds: 1,
        durationSeconds: 1001,
        sampleCount: 1001,
        min: { display: '0.0000 V' },
        mean: { display: '0.0500 V' },
        max: { display: '0.1000 V' },
      },
    ]);
  });

  test('a download pauses the live readings, which then resume', async () => {
    const meter = await ramp(600);
    expect(counts(await fastForward(download(meter, 100)))).toEqual(upTo(600).slice(100));
    expect(meter.sent().slice(3)).toEqual(['0500', '0c0100', '0d010065000000', '0d01005f010000', '0501']);
    meter.packets.length = 0;
    await wait(1000);
    expect(meter.shown()).toEqual(['main 4.9987 V']);
    expect(meter.connection.busyReason).toBeUndefined();
  });

  test('at 9600 baud, the protocol leaves at least 97% of the line to the samples', async () => {
    const meter = await ramp(2500, { paced: true });
    const startMs = Date.now();
    await fastForward(download(meter), 5);
    const wireMs = (2500 * 9) / 0.96;
    expect(wireMs / (Date.now() - startMs)).toBeGreaterThan(0.97);
  });

  test('at 9600 baud, late replies neither repeat samples nor pile up', async () => {
    const meter = await ramp(5000, { paced: true, seed: 3, faults: { late: 0.2, lateMs: 3500 } });
    expect(counts(await fastForward(download(meter), 50))).toEqual(upTo(5000));
    expect(meter.sent().filter((command) => command.startsWith('0d')).length).toBeLessThan(32);
  });

  test.each([false, true])('a meter that goes silent gets the advice within 11 s (paced: %s)', async (paced) => {
    const { memory, emulator } = await ramp(1000, { paced });
    const [recording] = await fastForward(memory.listRecordings(), 20);
    const chunks = memory.readRecording(recording, 0)[Symbol.asyncIterator]();
    await fastForward(chunks.next(), 20);
    emulator.faults.silent = true;
    const startMs = Date.now();
    await expect(fastForward(chunks.next())).rejects.toThrow('SETUP → Communication to ON');
    expect(Date.now() - startMs).toBeLessThan(11_000);
  });

  test('a meter that still answers is asked on, though eight chunks in a row are lost', async () => {
    const meter = await ramp(600);
    let chunks = 0;
    intercept(meter.emulator, (bytes) => (bytes[4] === 5 && ++chunks > 1 && chunks <= 9 ? [] : [bytes]));
    expect(counts(await fastForward(download(meter)))).toEqual(upTo(600));
  });

  test('a stray chunk from an earlier download is not taken', async () => {
    const meter = await ramp(600);
    const chunks = [];
    intercept(meter.emulator, (bytes) => (bytes[4] === 5 && chunks.push(bytes), [bytes]));
    await fastForward(download(meter, 1));
    const strays = chunks.splice(0);
    intercept(meter.emulator, (bytes) => (bytes[4] === 5 ? [...strays.splice(0, 1), bytes] : [bytes]));
    expect(counts(await fastForward(download(meter)))).toEqual(upTo(600));
  });

  test('a clock that was set back during the recording is kept as it is', async () => {
    const meter = await ramp(750);
    intercept(meter.emulator, (bytes) => {
      if (bytes[4] !== 5 || bytes.readFloatLE(6) === 0) return [bytes];
      for (let at = 11; at < bytes.length; at += 9) bytes[at]--;
      return [frame(5, bytes.subarray(5, -2))];
    });
    const samples = await fastForward(download(meter));
    expect(counts(samples)).toEqual(upTo(750));
    expect(samples[250].meterTimeMs).toBe(Date.UTC(2025, 2, 28, 22, 4, 10));
  });

  test('one with an unknown unit is listed, but gives no values', async () => {
    const meter = await ramp(5);
    intercept(meter.emulator, (bytes) => [bytes[4] === 4 ? frame(4, bytes.fill('X', 16, 17).subarray(5, -2)) : bytes]);
    expect(await fastForward(meter.memory.listRecordings())).toMatchObject([{ name: 'RAMP', mean: undefined }]);
    await expect(fastForward(download(meter))).rejects.toThrow('unknown unit');
  });

  test('start, stop and delete', async () => {
    const { memory, sent } = await ramp(5);
    const started = await fastForward(memory.recorder.start({ name: 'A', intervalSeconds: 2, durationSeconds: 600 }));
    expect(sent()).toContain('0a410000000000000000000002000a000000');
    expect(started).toMatchObject({ recording: { index: 2, name: 'A', durationSeconds: 600 }, warning: undefined });
    await wait(5000);
    expect((await fastForward(memory.listRecordings()))[1]).toMatchObject({ running: true, sampleCount: 3 });
    await fastForward(memory.recorder.stop());
    await expect(fastForward(memory.recorder.stop())).rejects.toMatchObject({ code: 'refused' });
    await fastForward(memory.deleteRecording({ index: 1 }));
    expect((await fastForward(memory.listRecordings())).map(({ name, running }) => [name, running])).toEqual([
      ['A', undefined],
    ]);
  });

  test('a meter that takes the duration as seconds is found out', async () => {
    const { memory } = await ramp(5, { options: { duration: 'seconds' } });
    const { warning } = await fastForward(
      memory.recorder.start({ name: '', intervalSeconds: 1, durationSeconds: 600 }),
    );
    expect(warning).toMatch('a duration of 10 s, not 10 min');
  });

  test.each([{ name: 'TENLETTERS' }, { name: 'Größe' }, { intervalSeconds: 0.5 }, { durationSeconds: 90 }])(
    '%o is refused',
    async (wrong) => {
      const { memory } = await connect();
      await expect(
        memory.recorder.start({ name: 'A', intervalSeconds: 1, durationSeconds: 60, ...wrong }),
      ).rejects.toMatchObject({ code: 'usage' });
    },
  );
});

describe('saved measurements', () => {
  test('come with their time and all their values', async () => {
    const { memory } = await connect();
    expect(await fastForward(collect(memory.saved.read(3, 3)))).toMatchObject([
      {
        index: 3,
        meterTimeMs: Date.UTC(2026, 2, 12, 9, 18, 14),
        measurements: [{ display: '231.07 V' }, { display: '49.98 Hz' }, { display: '20.01 ms' }],
      },
    ]);
  });

  test('keep their order through corrupt, lost and late replies', async () => {
    const faults = { corrupt: 0.05, drop: 0.05, late: 0.1, lateMs: 700 };
    const { memory } = await connect(undefined, { faults, options: { saved: '500' } });
    const saved = await fastForward(collect(memory.saved.read(1, 500)));
    expect(saved.map(({ meterTimeMs }) => (meterTimeMs - Date.UTC(2026, 2, 12, 9, 15)) / 97_000 + 1)).toEqual(
      saved.map(({ index }) => index),
    );
  });

  test('one in an unknown layout is marked, and has no value', async () => {
    const { memory, emulator } = await connect();
    intercept(emulator, (bytes) => [bytes[4] === 3 ? frame(3, bytes.subarray(5, -3)) : bytes]);
    const [{ measurements }] = await fastForward(collect(memory.saved.read(1, 1)));
    expect(measurements).toMatchObject([{ value: null, flags: ['unreadable'] }]);
  });

  test('save, delete one, delete all', async () => {
    const { memory, sent } = await connect();
    const after = (change) => fastForward(change.then(() => memory.saved.count()));
    expect([
      await after(memory.saved.save()),
      await after(memory.saved.delete(2)),
      await after(memory.saved.delete('all')),
    ]).toEqual([13, 12, 0]);
    expect(sent().filter((command) => command.startsWith('09'))).toEqual(['090200', '09ffff']);
  });
});
