import { sleep } from '../../runtime/waiting';
import type { Conversation, Driver, Protocol, Session } from '../driver';
import { keyRefused, keySession, keySettings, type Key } from '../keys';
import { unlessSilent } from '../silence';
import { decodeUt171, nameIn, verdictIn } from './codec';
import { ut171Emulation } from './emulator';
import { frameOf, framing } from './frame';

const START_READINGS = frameOf(0x0a, 1);
const STOP_READINGS = frameOf(0x0a, 0);
const GET_NAME = frameOf(0x16, 0x5a);
const RESTART_AFTER_MS = 2000;
/** Not every command is known to be answered, so no answer counts as done. */
const REFUSAL_TIMEOUT_MS = 500;

const KEYS: readonly Key[] = [
  ['hold', 'Hold', frameOf(0x07, 0x5a)],
  ['auto-range', 'Auto range', frameOf(0x02, 0)],
  ['hz', 'Hz/%', frameOf(0x03, 0x5a)],
  ['relative-off', 'Leave Rel', frameOf(0x04, 0)],
  ['min-max', 'Max/Min', frameOf(0x05, 1)],
  ['min-max-off', 'Leave Max/Min', frameOf(0x05, 0)],
  ['peak', 'Peak', frameOf(0x06, 1)],
  ['peak-off', 'Leave Peak', frameOf(0x06, 0)],
];

/** Asks again whenever the readings stop, as they do when the meter is switched off and on. */
async function keepStreaming(meter: Conversation): Promise<void> {
  let heard = false;
  meter.onPacket((packet) => (heard ||= verdictIn(packet) === undefined));
  for (;;) {
    if (!heard) await meter.write(START_READINGS);
    heard = false;
    await sleep(RESTART_AFTER_MS, meter.signal);
  }
}

async function connect(meter: Conversation): Promise<Session> {
  meter.background(() => keepStreaming(meter));
  const press = async (command: Uint8Array, signal?: AbortSignal): Promise<void> => {
    const verdict = meter.exclusively(() =>
      meter.request(command, verdictIn, { timeoutMs: REFUSAL_TIMEOUT_MS, signal }),
    );
    if ((await unlessSilent(verdict)) === false) throw keyRefused();
  };
  return { ...keySession(KEYS, press), close: () => meter.write(STOP_READINGS) };
}

function modelOf(packet: Uint8Array): string | undefined {
  const name = nameIn(packet);
  if (name === undefined) return undefined;
  return models.find(({ model }) => name.includes(model))?.id ?? 'uni-t-ut171b';
}

const ut171: Protocol = {
  id: 'ut171',
  channels: [
    { name: 'main', label: 'Main' },
    { name: 'frequency', label: 'Frequency' },
    { name: 'reference', label: 'Reference' },
    { name: 'secondary', label: 'Secondary' },
  ],
  settings: keySettings(KEYS),
  framing,
  createDecoder: () => decodeUt171,
  updateIntervalMs: 1000,
  // START_READINGS is no probe: to a UT181A on the same cable, its command number means "start a recording".
  probes: [GET_NAME],
  modelOf,
  connect,
  emulation: ut171Emulation,
};

const family = {
  vendor: 'UNI-T',
  protocol: ut171,
  serialcomm: '9600/8n1',
  cables: ['hid/cp2110', 'hid/ch9329', 'bt/ut-d07a', 'bt/ut-d07b'],
  advice: 'Plug in the cable or adapter, hold Hz% to enter Setup, and switch "Usb" on.',
  evidence: ['documents only'],
} as const;

export const models: readonly Driver[] = [
  { id: 'uni-t-ut171a', model: 'UT171A', ...family, cables: ['hid/cp2110', 'hid/ch9329'] },
  { id: 'uni-t-ut171b', aliases: ['uni-t-ut171'], model: 'UT171B', ...family },
  { id: 'uni-t-ut171c', model: 'UT171C', ...family },
];
