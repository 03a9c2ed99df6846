// Debian's sigrok-cli as an independent reader of our emulators.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { PREFIX_EXPONENTS } from '@shared/units';
import { decodePackets } from '../../electron/drivers/decode';
import { cycling } from '../../electron/drivers/emulation/displays';
import { Emulator } from '../../electron/drivers/emulation/emulator';
import { outside } from './outside';
import { openPty } from './pty';

/**
 * Lets sigrok-cli read an emulator on a pty. Gives the lines of its output, and our reading of the same bytes as one
 * list of measurements for each packet. sigrok-cli uses up some packets in its scan, so it starts inside the tour.
 */
export async function readWithSigrok(
  driver,
  {
    sigrokName = driver.id,
    tour = driver.protocol.emulation.tour,
    limit = ['--samples', String(tour.length)],
    intervalMs = 10,
    options = {},
    output: outputFormat = 'analog',
  } = {},
) {
  const pty = await openPty();
  const emulator = new Emulator(driver, { displays: cycling(tour), intervalMs, options });
  const sent = [];
  pty.onData((bytes) => emulator.receive(bytes));
  const sigrok = spawn(outside.sigrokOnPty, ['-d', `${sigrokName}:conn=${pty.path}`, ...limit, '-O', outputFormat], {
    env: { ...process.env, LC_ALL: 'C.UTF-8' },
    timeout: 50_000,
    killSignal: 'SIGKILL',
  });
  emulator.output = (bytes) => {
    sent.push(bytes);
    pty.write(bytes);
  };
  let output = '';
  let errors = '';
  sigrok.stdout.setEncoding('utf8').on('data', (text) => (output += text));
  sigrok.stderr.setEncoding('utf8').on('data', (text) => (errors += text));
  const [status] = await once(sigrok, 'close');
  emulator.stop();
  await pty.close();
  // libsigrok 0.5.2 fails an assertion as it frees its analog output, after all the work is done.
  if (status !== 0 && !errors.includes('g_atomic_ref_count_dec')) throw new Error(`sigrok-cli failed: ${errors}`);
  const packets = decodePackets(driver.protocol, Buffer.concat(sent)).map(({ measurements }) => measurements);
  // sigrok-cli writes the ohm sign, U+2126, which normalises to our omega.
  const lines = output.normalize().trim().split('\n');
  return { lines: lines.map((line) => line.trim()), packets, ours: packets.flat() };
}

// prettier-ignore
const FLAG_WORDS = {
  ac: 'AC', dc: 'DC', auto: 'AUTO', hold: 'HOLD', relative: 'REL', min: 'MIN', max: 'MAX', average: 'AVG', diode: 'DIODE',
};
const UNIT_WORDS = { rpm: 'RPM' };

/**
 * Whether sigrok-cli's text, such as `-81.44 mV DC AUTO`, has our value, unit and flags. Its conventions are allowed
 * for: `inf` stands for every state without a value, continuity is a bare 0 or 1, a diode test is also DC, and
 * values are 32-bit floats. Flags that only one side has a word for are not compared. `rounded` is for drivers that
 * print fewer digits than the meter shows.
 */
export function agreesWithSigrok({ value, unit, flags }, text, rounded = false) {
  const [number, ...words] = text.split(/\s+/);
  const symbol = words.find((word) => ![...Object.values(FLAG_WORDS), 'RMS'].includes(word)) ?? '';
  const expectedFlags = flags.includes('diode') ? [...flags, 'dc'] : flags;
  if (Object.entries(FLAG_WORDS).some(([flag, word]) => expectedFlags.includes(flag) !== words.includes(word))) {
    return false;
  }
  if (flags.includes('continuity') && symbol === '') return [0, 1].includes(Number(number));
  const prefix = Object.keys(PREFIX_EXPONENTS).find((each) => each + (UNIT_WORDS[unit] ?? unit) === symbol);
  if (prefix === undefined) return false;
  if (value === null) return /^-?inf$/.test(number);
  const factor = 10 ** PREFIX_EXPONENTS[prefix];
  const rounding = rounded ? (factor / 2) * 10 ** -(number.split('.')[1]?.length ?? 0) : 0;
  return Math.abs(Number(number) * factor - value) <= Math.abs(value) * 5e-7 + rounding;
}

/** sigrok-cli's lines as one `{ channel: text }` for each packet, which starts with `firstChannel`. */
function groupByPacket(lines, firstChannel) {
  const groups = [];
  for (const line of lines) {
    const [, channel, text] = /^(.+?): (.*)$/.exec(line) ?? [];
    if (channel === firstChannel) groups.push({});
    if (channel && groups.length > 0) groups.at(-1)[channel] = text;
  }
  return groups;
}

/**
 * Has both programs read a whole tour, and gives `{ display of the tour: what sigrok-cli printed }` wherever they
 * disagree, so `{}` is full agreement. `channels` pairs sigrok-cli's channel names, the main one first, with our
 * channel names or with places in our packet. sigrok-cli must print something for every display of the tour.
 * The other options are those of `readWithSigrok`.
 */
export async function differencesFromSigrok(driver, { channels = { P1: 'main' }, rounded = false, ...options } = {}) {
  const { tour = driver.protocol.emulation.tour } = options;
  const { lines, packets } = await readWithSigrok(driver, options);
  const ours = packets.filter(([first]) => first?.channel === 'main');
  const theirs = groupByPacket(lines, Object.keys(channels)[0]);
  if (Math.min(ours.length, theirs.length) < tour.length) {
    throw new Error(`Of ${tour.length} displays we read ${ours.length}, and sigrok-cli:\n${lines.join('\n')}`);
  }
  const differencesFrom = (start) =>
    theirs.slice(0, tour.length).flatMap((group, index) => {
      const place = (start + index) % tour.length;
      const wrong = Object.entries(channels).filter(([name, ourChannel]) => {
        const shown = ours[place].find(({ channel }, at) => ourChannel === channel || ourChannel === at);
        return shown && group[name] ? !agreesWithSigrok(shown, group[name], rounded) : Boolean(shown ?? group[name]);
      });
      return wrong.length > 0 ? [[tour[place], wrong.map(([name]) => group[name] ?? 'nothing').join(' | ')]] : [];
    });
  const alignments = tour.map((_, start) => differencesFrom(start));
  return Object.fromEntries(alignments.sort((a, b) => a.length - b.length)[0]);
}
