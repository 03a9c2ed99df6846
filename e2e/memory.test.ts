import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { jsonLines, runCli, scratchFolder, startCli, startEmulator } from './testing/cli';

/** An emulated meter behind a socket, which keeps its state from one command to the next. */
async function meterWith(options = '', ...emulatorArgs) {
  const { conn } = await startEmulator(
    `uni-t-ut181a${options}`,
    '--display',
    '4.9987 V dc auto',
    '--tcp',
    '0',
    ...emulatorArgs,
  );
  const home = scratchFolder();
  // The ramp runs through the hour that this zone skips.
  const env = { BENCHLOG_HOME: home, TZ: 'Europe/Berlin' };
  const start = (args) => startCli([...args.split(' '), '-d', `uni-t-ut181a:conn=${conn}`], { env, cwd: home });
  return { home, start, run: (args) => start(args).exited };
}

test("a recording is listed and downloaded with the meter's own times", async () => {
  const { run, home } = await meterWith(':samples=20000');
  expect(jsonLines((await run('recordings list -O jsonl')).stdout)).toEqual([
    {
      ...{ index: 1, name: 'RAMP', start: '2026-03-28T22:00:00', interval: 1, duration: 20_000, count: 20_000 },
      ...{ min: 0, mean: expect.closeTo(1, 3), max: 1.9999, unit: 'V', running: false, downloaded: false },
    },
  ]);
  expect((await run('recordings download 1 -o ramp.jsonl')).status).toBe(0);
  const samples = jsonLines(readFileSync(join(home, 'ramp.jsonl'), 'utf8'));
  expect(samples).toHaveLength(20_000);
  expect(samples[16_200]).toMatchObject({
    time: '2026-03-29T02:30:00',
    value: 1.62,
    display: '1.6200 V',
    flags: ['dc'],
  });
  expect(await run('recordings download 1 -o ramp.jsonl')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching('--force'),
  });
});

test('--all skips what is there, and deleting asks and warns', async () => {
  const { run, home } = await meterWith();
  await run('recordings download 2 4 -o out');
  const refused = await run('recordings delete 1 2');
  expect(refused.status).toBe(2);
  expect(refused.stderr).toMatch(/^Warning: LIION_1 was never downloaded.*\nNothing was deleted. Add --force/);
  expect((await run('recordings delete 1 --force')).status).toBe(0);
  const { stderr, status } = await run('recordings download --all -o out');
  expect([status, ...stderr.match(/^(Skipped|Downloaded) \w+/gm)]).toEqual([
    0,
    'Skipped FRIDGE',
    'Skipped SLEEP',
    'Downloaded MAINS',
  ]);
  expect(readdirSync(join(home, 'out'))).toHaveLength(3);
});

test('a download that was killed leaves no file, and resumes', async () => {
  const { run, start, home } = await meterWith(':samples=400', '--paced');
  const first = start('recordings download 1 -o ramp.csv');
  const journals = join(home, 'downloads');
  const journal = () =>
    existsSync(journals)
      ? readdirSync(journals)
          .map((name) => readFileSync(join(journals, name)))
          .join()
      : '';
  await expect.poll(journal).toMatch(/"after":0.*\n/);
  await first.stop('SIGKILL');
  expect(existsSync(join(home, 'ramp.csv'))).toBe(false);
  const { stdout, stderr } = await run('recordings download 1');
  expect(stderr).toMatch('Resuming RAMP after 250 samples.');
  const values = stdout
    .trim()
    .split('\n')
    .slice(1)
    .map((row) => Math.round(row.split(',')[3] * 10_000));
  expect(values).toEqual([...Array(400).keys()]);
});

test('saved measurements are added, deleted and exported', async () => {
  const { run } = await meterWith(':saved=3');
  expect((await run('saved save')).stdout).toMatch(/^4 .* 4.9987 V +DC AUTO$/m);
  await run('saved delete 1 4 --force');
  expect((await run('saved list -O csv')).stdout.split('\n').slice(0, 4)).toEqual([
    'index,time,instrument,channel,value,unit,quantity,state,flags,display',
    '1,2026-03-12T09:16:37,UT181A,main,5.0231,V,voltage,ok,dc auto,5.0231 V',
    '2,2026-03-12T09:18:14,UT181A,main,231.07,V,voltage,ok,ac auto high-voltage,231.07 V',
    '2,2026-03-12T09:18:14,UT181A,frequency,49.98,Hz,frequency,ok,,49.98 Hz',
  ]);
});

test('settings work as single commands, and a refusal fails', async () => {
  const { run } = await meterWith();
  expect((await run('--config reference=4.5 --samples 1')).stdout).toMatch(/^UT181A: 0.4987 V DC RELATIVE\n/);
  expect((await run('--config mode=peak --set')).status).toBe(0);
  expect((await run('--get mode')).stdout).toBe('peak\n');
  expect(await run('--config range=auto --set')).toMatchObject({ status: 1, stderr: expect.stringMatching('refused') });
});

test.each([
  'recordings download',
  'recordings download --all -o all.csv',
  'recordings start --duration 10',
  'saved list -O influx',
])('"%s" is wrong usage', async (args) => {
  expect((await runCli([...args.split(' '), '-d', 'demo'])).status).toBe(2);
});
