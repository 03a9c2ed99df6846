import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { jsonLines, runCli, scratchFolder, startCli, startEmulator } from './testing/cli';

const meter = (name, { conn }) => ['-d', `uni-t-ut61e:conn=${conn}:name=${name}`];

async function showing(display) {
  return startEmulator('uni-t-ut61e', '--display', display, '--interval', '50ms');
}

test('math channels are printed and logged, and a limit ends the run with a marker', async () => {
  const [volts, amps] = await Promise.all([showing('3.700 V dc'), showing('2.000 A dc')]);
  const log = join(scratchFolder(), 'cell.benchlog');
  const run = startCli([
    ...[...meter('Volts', volts), ...meter('Amps', amps), '-O', 'jsonl', '--log', log],
    ...['--math', 'P=Volts*Amps', '--math', 'E=wh(P)', '--limit', 'Volts<3V0:for=100ms:do=stop'],
  ]);
  await run.says(/"instrument":"E"/);
  volts.show('2.990 V dc');
  const { status, stdout, stderr } = await run.exited;
  expect([status, stderr]).toEqual([0, expect.stringContaining('Limit: Volts below 3 V for 100 ms: 2.990 V.')]);
  const power = jsonLines(stdout).filter(({ instrument, state }) => instrument === 'P' && state === 'ok');
  expect([...new Set(power.map(({ display }) => display))]).toEqual(['7.400 W', '5.980 W']);

  const exported = jsonLines((await runCli(['export', log, '-O', 'jsonl'])).stdout);
  expect(exported.filter(({ instrument, state }) => instrument === 'P' && state === 'ok')).toEqual(power);
});

test('a silent meter can fail the run', async () => {
  const volts = await showing('3.700 V dc hold');
  const { status, stderr } = await runCli([...meter('Volts', volts), '--limit', 'Volts no-data:for=300ms:do=fail']);
  expect([status, stderr]).toEqual([1, expect.stringContaining('Limit: Volts without data for 300 ms.')]);
});

describe('says what is wrong', () => {
  test.each([
    [['--math', 'P=M * 2x'], 2, '  M * 2x\n      ^^'],
    [['--math', 'P[mW]=M'], 2, 'Give the unit as W.'],
    [['--math', 'P=Q', '--math', 'Q=M'], 2, 'Define Q before'],
    [['--math', 'P=2*N'], 2, 'No instrument is called "N".'],
    [['--math', 'P=M.phase'], 2, 'M has no channel "phase".'],
    [['--math', 'M2=ah(M)'], 1, 'M2 never had a value. Ah needs a value in A, not V.'],
    [['--limit', 'M>1V:do=fail'], 1, 'Limit: M above 1 V: '],
    [['--limit', 'M=3'], 2, 'Write it like "Volts<3.0"'],
    [['--limit', 'M<3:do=explode'], 2, 'There is no action "explode"'],
    [['--limit', 'M>1A:do=fail'], 1, 'but its limit is in A'],
  ])('with %j', async (args, expected, message) => {
    const { status, stderr } = await runCli(['-d', 'uni-t-ut61e:conn=demo:name=M', '--samples', '1', ...args]);
    expect([status, stderr]).toEqual([expected, expect.stringContaining(message)]);
  });
});
