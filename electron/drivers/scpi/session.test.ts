import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { Connection } from '../connection';
import { cycling } from '../emulation/displays';
import { EmulatedLink } from '../emulation/emulated-link';
import { Emulator } from '../emulation/emulator';
import { findDriver } from '../registry';
import { bytesOf, textOf } from '../text-lines';
import { METERS } from './meters';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

async function until(condition) {
  for (let step = 0; step < 2000 && !condition(); step++) await vi.advanceTimersByTimeAsync(50);
  expect(condition()).toBeTruthy();
}

async function finish(promise) {
  let isSettled = false;
  promise.catch(() => {}).then(() => (isSettled = true));
  await until(() => isSettled);
  return promise;
}

/**
 * `scpi-dmm` on a model's emulator. `script.instead(command)` may give a meter's own answer, or '' to swallow the
 * command. `script.delayMs(command)` keeps the meter busy, so that all later answers wait their turn too.
 */
async function start(model, { displays = ['4.987012 V dc'], options = {}, faults = {} } = {}) {
  const emulator = new Emulator(findDriver(model), { displays: cycling(displays), options, faults });
  const link = new EmulatedLink(emulator);
  const [sent, shown, script] = [[], [], { instead: () => undefined, delayMs: () => 0 }];
  const receive = emulator.receive.bind(emulator);
  let work = Promise.resolve();
  emulator.receive = (bytes) => {
    const command = textOf(bytes).trim();
    sent.push(command);
    work = work.then(async () => {
      const delayMs = script.delayMs(command);
      if (delayMs) await new Promise((resolve) => setTimeout(resolve, delayMs));
      const answer = script.instead(command);
      if (answer === undefined) receive(bytes);
      else emulator.output?.(bytesOf(answer));
    });
  };
  const connection = new Connection(findDriver('scpi-dmm'), link, {
    measurements: ([main]) => shown.push(main.display),
  });
  await finish(connection.start());
  const { session } = connection;
  return {
    ...{ emulator, connection, sent, shown, script },
    command: (text) => finish(session.command(text)),
    set: (key, value) => finish(session.set(key, value)),
    values: () => session.settings().map(({ value }) => value),
    /** The next reading. */
    async next() {
      const { length } = shown;
      await until(() => shown.length > length);
      return shown[length];
    },
  };
}

const NPLC = ['1', 'CONF:RES', 'RES:RANG 1000', 'RES:NPLC 1', 'RES:RANG:AUTO ON'];
const OWON = ['500', 'fast', 'CONF:RES', 'RANGE 1', 'RATE F', 'AUTO', 'SYST:LOC'];
const GDM825X = ['1000', 'fast', 'CONF:RES', 'CONF:RES 1000', 'SENS:DET:RATE F', 'CONF:AUTO 1', 'SYST:LOC'];
/** A range and a speed, then all that is sent and is no query, after the meter was taken over. */
const TRANSCRIPTS = {
  'agilent-34410a': ['1000', ...NPLC, 'SYST:COMM:RLST LOC'],
  'agilent-34405a': ['1000', 'fast', 'CONF:RES', 'RES:RANG 1000', 'RES:RES MAX', 'RES:RANG:AUTO ON', 'SYST:LOC'],
  'siglent-sdm3055': ['200', '0.3', 'CONF:RES', 'RES:RANG 200', 'RES:NPLC 0.3', 'RES:RANG:AUTO ON'],
  'rigol-dm3058': ['2000', 'fast', ':FUNC:RES', ':MEAS:RES 1', ':RATE:RES F', ':MEAS AUTO'],
  'owon-xdm1041': OWON,
  'owon-xdm2041': OWON,
  'gw-instek-gdm-8251a': GDM825X,
  'gw-instek-gdm-8255a': GDM825X,
};

test.each(METERS)('$id takes function, range and speed, and is handed back', async ({ id }) => {
  const [range, speed, ...commands] = TRANSCRIPTS[id] ?? ['1000', ...NPLC, 'SYST:LOC'];
  const { set, next, values, sent, shown, connection } = await start(id);
  expect(await next()).toBe('4.987012 V');
  await set('function', 'resistance');
  expect(await next()).toBe('4.700123 kΩ');
  await set('range', range);
  expect(await next()).toMatch(/^OL k?Ω$/);
  await set('speed', speed);
  expect(values()).toEqual(['resistance', range, speed]);
  await set('range', 'auto');
  expect([await next(), ...values()]).toEqual(['4.700123 kΩ', 'resistance', 'auto', speed]);
  await finish(connection.close());
  await vi.advanceTimersByTimeAsync(5000);
  expect(sent.filter((command) => !/\?|SYST:REM/.test(command))).toEqual(commands);
  if (commands.includes('SYST:LOC')) expect(sent.at(-1)).toBe('SYST:LOC');
  expect(shown.filter((display) => !/^(4.987012 V|4.700123 kΩ|OL k?Ω)$/.test(display))).toEqual([]);
  expect(await connection.closed).toBeUndefined();
});

test('a setting that the meter refuses or ignores fails, and keeps its value', async () => {
  const { set, script, values } = await start('hp-34401a');
  await expect(set('function', 'capacitance')).rejects.toThrow('The 34401A has no function capacitance');
  script.instead = (command) => (command === 'CONF:RES' ? '' : undefined);
  await expect(set('function', 'resistance')).rejects.toThrow('did not take function resistance');
  expect(values()).toEqual(['dc-voltage', 'auto', '10']);
});

test('a setting that the meter does not tell has no value, and holds up the readings only once', async () => {
  const { script, values, shown, sent } = await start('hp-34401a');
  script.instead = (command) => (command === 'VOLT:DC:RANG:AUTO?' ? '' : undefined);
  await until(() => shown.length > 0);
  sent.length = 0;
  await until(() => shown.length > 200);
  expect(values()).toEqual(['dc-voltage', undefined, '10']);
  expect(sent.filter((command) => command.endsWith('AUTO?'))).toHaveLength(1);
});

test('a key on the front panel, at any point of a round, gives no value the wrong unit', async () => {
  const { script, shown, values } = await start('keysight-34465a');
  let [commandsLeft, presses, isOhms] = [10, 0, false];
  script.instead = (command) => {
    if (--commandsLeft === 0) [commandsLeft, isOhms] = [8 + (presses++ % 23), !isOhms];
    if (command === 'READ?') return isOhms ? '+4.70012300E+03\n' : '+4.98701200E+00\n';
    if (command === 'CONF?') return isOhms ? '"RES +1.0E+04,+1.0E-03"\n' : '"VOLT +1.0E+01,+1.0E-06"\n';
  };
  await until(() => presses > 50);
  expect(new Set(shown)).toEqual(new Set(['4.987012 V', '4.700123 kΩ']));
  await until(() => values()[0] === 'resistance');
});

describe('the console', () => {
  test('changes the function, and none of its answers is a reading', async () => {
    const { command, next, shown, values } = await start('keysight-34465a');
    await next();
    for (const query of ['CONF?', 'CALC:SCAL:STAT?']) await command(query);
    expect(await command('sense:voltage:dc:range?')).toBe('+1.00000000E+01');
    for (const query of ['CONF?', 'CALC:SCAL:STAT?']) await command(query);
    expect(await command('*IDN?')).toBe('Keysight Technologies,34465A,MY00000001,A.02.17');
    expect(await command('CONF:FREQ')).toBe('');
    expect([await next(), ...values()]).toEqual(['50.00123 Hz', 'frequency']);
    expect(new Set(shown)).toEqual(new Set(['4.987012 V', '50.00123 Hz']));
  });

  test('reports the errors of its command, and no older ones', async () => {
    const { command, emulator } = await start('hp-34401a');
    emulator.receive(bytesOf('NONSENSE\n'));
    expect(await command('*OPC?;*RST')).toBe('1');
    await expect(command('VOLT:NPLC 900;FOO')).rejects.toThrow(
      'The 34401A reports error -222, Data out of range; -113, Undefined header.',
    );
    await expect(command('FOO?')).rejects.toThrow('The 34401A reports error -113, Undefined header.');
    await expect(command('*RST\n*IDN?')).rejects.toMatchObject({ code: 'usage' });
  });

  test('reads blocks, and goes on after one that is too large or cut short', async () => {
    const { command, script, next } = await start('keysight-34461a');
    expect(await command('INIT;R?')).toBe('#215+4.98701200E+00');
    const answers = {
      'A?': `#3600${'\n\0'.repeat(300)}\n`,
      'B?': `#9100000000${'x\n'.repeat(500)}`,
      'C?': '#3600ab\n',
    };
    script.instead = (text) => answers[text];
    expect(await command('A?')).toBe(`#3600${'\\x0a\\x00'.repeat(300)}`);
    await expect(command('B?')).rejects.toThrow('larger than 1 MiB');
    await expect(command('C?')).rejects.toMatchObject({ code: 'timeout' });
    expect([await command('*OPC?'), await next()]).toEqual(['1', '4.987012 V']);
  });

  test.each([5100, 8500, 12_000, 30_000])('never takes an answer that is %i ms late for the next', async (delayMs) => {
    const { command, script } = await start('owon-xdm1041');
    script.instead = (text) => /^(Q\d)\?$/.exec(text)?.[1].concat('\n');
    // Slow identities are still on their way when the next query goes unanswered.
    script.delayMs = (text) => ({ 'Q1?': delayMs, 'Q3?': delayMs, '*IDN?': 2000 })[text];
    const answers = [];
    for (const name of ['Q1', 'Q2', 'Q3', 'Q4', 'Q5']) {
      let answer;
      for (let tries = name === 'Q1' || name === 'Q3' ? 3 : 30; !answer && tries > 0; tries--) {
        answer = await command(`${name}?`).catch(() => undefined);
      }
      answers.push(answer);
    }
    expect(answers).toEqual([undefined, 'Q2', undefined, 'Q4', 'Q5']);
  });
});

test('noise and lost answers give no wrong reading', async () => {
  const displays = ['-4.987012 V dc', '4.700123 kΩ', '32.76812 kHz'];
  const { shown } = await start('hp-34401a', { displays, faults: { noise: 0.02, drop: 0.01 } });
  await until(() => shown.length > 100);
  expect(new Set(shown)).toEqual(new Set(['-4.987012 V', '4.700123 kΩ', '32.76812 kHz']));
});

test('a meter that is switched on later, or off and on, is taken over each time', async () => {
  const { emulator, next, sent } = await start('hp-34401a', { faults: { silent: true } });
  for (const times of [1, 2]) {
    await vi.advanceTimersByTimeAsync(60_000);
    emulator.faults.silent = false;
    expect(await next()).toBe('4.987012 V');
    expect(sent.filter((command) => command === 'SYST:REM')).toHaveLength(times);
    emulator.faults.silent = true;
  }
});

test('an instrument that is not known is named', async () => {
  const options = { identity: 'RIGOL TECHNOLOGIES,DP832,DP8C000001,00.01.16' };
  await expect(start('scpi-dmm', { options })).rejects.toThrow(
    'This is a RIGOL TECHNOLOGIES DP832, which is no SCPI meter',
  );
});
