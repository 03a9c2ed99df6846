import { appendFileSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { memoryApi } from '@shared/api/memory';
import { Emulator } from '../../drivers/emulation/emulator';
import { findDriver } from '../../drivers/registry';
import { fastForward, useFakeClock } from '../../drivers/ut181a/testing/fast-forward';
import { sleep } from '../../runtime/waiting';
import { plugIn } from '../../transports/hid/testing/fake-hid';
import { IN_PROCESS, Workbench } from '../workbench';

// The log is written by a built worker; e2e/memory.spec.ts checks it.
vi.mock('../../storage/downloads/download-log', () => ({ writeDownloadLog: async () => {} }));
useFakeClock();

const DRIVER = 'uni-t-ut181a';

/** A workbench with an emulated meter on a fake CP2110 cable. Its requests run on the fake clock. */
async function setUp(emulatorOptions = {}) {
  const home = mkdtempSync(join(tmpdir(), 'benchlog-'));
  const emulator = new Emulator(findDriver(DRIVER), emulatorOptions);
  const plug = () => plugIn('cp2110', { emulator, device: { path: '/dev/fake' } });
  const cable = plug();
  const bench = new Workbench({ interactive: false, folders: { data: home, library: join(home, 'library') } });
  onTestFinished(async () => {
    await bench.close();
    emulator.stop();
    rmSync(home, { recursive: true });
  });
  const instrument = await fastForward(bench.instruments.add({ driver: DRIVER, conn: 'hid/cp2110' }));
  const instrumentId = instrument.config.id;
  const saveFile = (name, write) => write(join(home, name)).then(() => true);
  const client = bench.client(memoryApi, { ...IN_PROCESS, saveFile });
  const call = (name, input?) => fastForward(client[name](input ? { instrumentId, ...input } : instrumentId), 50);
  await call('refresh');
  const { recordings } = await call('status');
  const folder = join(home, 'library', 'Recordings');
  const offsets = [];
  instrument.traffic.add(
    (direction, bytes) => direction === 'out' && bytes[4] === 0x0d && offsets.push(Buffer.from(bytes).readUInt32LE(7)),
  );
  return {
    ...{ home, bench, emulator, instrument, cable, plug, call, offsets, folder },
    keys: recordings.map(({ key }) => key),
    files: () => (existsSync(folder) ? readdirSync(folder).sort() : []),
    /** Runs `action` once, when samples from beyond `offset` are asked for. */
    beyond(offset, action) {
      const stop = instrument.traffic.add(() => offsets.at(-1) > offset && (stop(), action()));
    },
    cancel: () => bench.tasks.cancel(bench.tasks.list()[0].id),
  };
}

/** The numbers of the rows that are not the ramp's. */
function wrongRows(path, count) {
  const rows = readFileSync(path, 'utf8').trimEnd().split('\n').slice(1);
  const expected = (at) =>
    `${new Date(Date.UTC(2026, 2, 28, 22, 0, at)).toISOString().slice(0, 19)},UT181A,main,${Number(`${at % 60_000}e-4`)},V,`;
  return Array.from({ length: Math.max(count, rows.length) }, (_, at) => at).filter(
    (at) => at >= count || !rows[at]?.startsWith(expected(at)),
  );
}

describe('downloads', () => {
  test('100,000 samples arrive exactly, through corrupt, dropped, late and short chunks and an unplug', async () => {
    const faults = { corrupt: 0.05, drop: 0.05, late: 0.05, lateMs: 1500, noise: 0.05 };
    const meter = await setUp({ seed: 11, faults, options: { samples: '100000', short: '0.2' } });
    meter.beyond(40_000, () => {
      meter.cable.unplug();
      setTimeout(meter.plug, 2500);
    });
    await meter.call('download', { keys: meter.keys });
    expect(meter.files()).toEqual([expect.stringMatching(/^RAMP 2026-03-28 22-00-00 [\da-f]{8}\.csv$/)]);
    expect(wrongRows(join(meter.folder, meter.files()[0]), 100_000)).toEqual([]);
    // The faults struck, and the unplug did not send it back to the start.
    expect(meter.offsets.length - new Set(meter.offsets).size).toBeGreaterThan(40);
    expect(meter.offsets.findLastIndex((offset) => offset === 1)).toBeLessThan(3);
  }, 180_000);

  test('a cancelled one leaves no file, can be charted, and resumes past a torn end', async () => {
    const meter = await setUp({ options: { samples: '2000' } });
    const [key] = meter.keys;
    meter.beyond(1000, () => queueMicrotask(meter.cancel));
    await expect(meter.call('download', { keys: [key] })).rejects.toThrow(
      '1,000 of the 2,000 samples of RAMP are kept',
    );
    expect(meter.files()).toEqual([]);
    expect((await meter.call('status')).recordings).toMatchObject([{ storedCount: 1000, downloaded: false }]);
    const { extent, series } = await meter.call('chart', { key, fromMs: 0, toMs: 2e12, pixels: 1 });
    expect(extent).toEqual({ fromMs: Date.UTC(2026, 2, 28, 22), toMs: Date.UTC(2026, 2, 28, 22, 16, 39) });
    expect(series).toMatchObject([{ min: [0], max: [0.0999], count: [1000] }]);

    appendFileSync(join(meter.home, 'downloads', `${key}.jsonl`), '{"after":1000,"count":250,"samp');
    meter.offsets.length = 0;
    await meter.call('download', { keys: [key] });
    expect(meter.offsets).toEqual([1000, 1250, 1500, 1750, 2000]);
    expect(wrongRows(join(meter.folder, meter.files()[0]), 2000)).toEqual([]);
  });

  test('one that does not match the meter starts again', async () => {
    const meter = await setUp({ options: { samples: '600' } });
    const { memory } = meter.instrument.session();
    const read = memory.readRecording;
    memory.readRecording = async function* () {
      yield [{ meterTimeMs: Date.UTC(2026, 2, 28, 22), measurements: [] }];
    };
    await expect(meter.call('download', { keys: meter.keys })).rejects.toThrow('fewer samples than it lists');
    memory.readRecording = read;
    await meter.call('download', { keys: meter.keys });
    expect(wrongRows(join(meter.folder, meter.files()[0]), 600)).toEqual([]);
  });

  test('a cable that stays out ends it with what is kept', async () => {
    const meter = await setUp({ options: { samples: '2000' } });
    meter.beyond(500, () => meter.cable.unplug());
    await expect(meter.call('download', { keys: meter.keys })).rejects.toThrow(
      /Plug it in again. 500 of the 2,000 samples/,
    );
  });

  test('what is on disk is skipped, even after its index has changed, and live readings resume', async () => {
    const meter = await setUp();
    await meter.call('download', { keys: meter.keys.slice(1) });
    await meter.call('deleteRecording', { key: meter.keys[0] });
    meter.offsets.length = 0;
    await meter.call('download', { keys: meter.keys.slice(1) });
    expect(meter.offsets).toEqual([]);
    rmSync(join(meter.folder, meter.files()[0]));
    expect(
      (await meter.call('status')).recordings.map(({ index, name, downloaded }) => [index, name, downloaded]),
    ).toEqual([
      [1, 'FRIDGE', false],
      [2, 'MAINS', true],
      [3, 'SLEEP', true],
    ]);
    const { samples } = meter.instrument;
    await fastForward(sleep(2000));
    expect(meter.instrument.samples - samples).toBeGreaterThanOrEqual(3);
  });

  test('a slow listing can be cancelled', async () => {
    const { call, cancel, emulator } = await setUp();
    emulator.faults.silent = true;
    setTimeout(cancel, 1500);
    await expect(call('refresh')).rejects.toMatchObject({ code: 'cancelled' });
  });

  test('a running recording gets a file that says so', async () => {
    const meter = await setUp({ options: { samples: '1' } });
    await meter.call('startRecording', { name: '../=A', intervalSeconds: 1, durationSeconds: 60 });
    await meter.call('download', { keys: [(await meter.call('status')).recordings[1].key] });
    await fastForward(sleep(3000));
    await meter.call('stopRecording');
    expect(meter.files()).toEqual([expect.stringMatching(/^A [\d -]+ [\da-f]{8} so far\.csv$/)]);
    expect((await meter.call('status')).recordings[1].downloaded).toBe(false);
  });
});

describe('saved measurements', () => {
  test('are read once, and stay in step with saving and deleting', async () => {
    const { call } = await setUp();
    expect(await call('readSaved')).toBe(12);
    const [second] = await call('savedRows', { first: 1, count: 1 });
    await call('deleteSaved', { index: 2, meterTimeMs: second.meterTimeMs });
    await call('save');
    expect((await call('status')).saved).toEqual({ count: 12, readCount: 12 });
    expect(await call('savedRows', { first: 1, count: 1 })).toMatchObject([
      { index: 2, measurements: [{ display: '231.07 V' }, {}, {}] },
    ]);
    await expect(call('deleteSaved', { index: 2, meterTimeMs: second.meterTimeMs })).rejects.toMatchObject({
      code: 'not-found',
    });
    await call('deleteAllSaved');
    expect((await call('status')).saved).toEqual({ count: 0, readCount: 0 });
  });

  test("a deletion with the meter's own keys is noticed", async () => {
    const { call, instrument } = await setUp();
    await call('readSaved');
    const { saved } = instrument.session().memory;
    await fastForward(saved.delete(1).then(() => saved.save()));
    await call('readSaved');
    expect(await call('savedRows', { first: 0, count: 1 })).toMatchObject([
      { measurements: [{ display: '5.0231 V' }] },
    ]);
  });
});
