// Keys: SF codes from Fluke's 189/187 Remote Interface Specification, as pyhard2's driver lists them. PRESS is not in
// the 289/287 specification; it is known from open-source Python drivers for the 289.
import { MAIN_ONLY, type Conversation, type Driver, type Protocol, type Session } from '../driver';
import { keyRefused, keySession, keySettings, type Key } from '../keys';
import { unlessSilent } from '../silence';
import { bytesOf, textLines } from '../text-lines';
import { fluke18xEmulation, fluke28xEmulation } from './emulator';
import { readQm18x } from './fluke18x';
import { read28x } from './fluke28x';
import { createReplyDecoder, identityIn, verdictIn } from './replies';

const command = (text: string): Uint8Array => bytesOf(`${text}\r`);
const timeoutMs = 1000;

const KEYS_18X: readonly Key[] = [
  ['hold', 'Hold', command('SF 11')],
  ['select', 'Blue key', command('SF 10')],
  ['range', 'Range', command('SF 17')],
  ['relative', 'Rel', command('SF 13')],
  ['hz', 'Hz/%/ms', command('SF 16')],
  ['min-max', 'Min Max', command('SF 12')],
  ['cancel', 'Cancel', command('SF 27')],
  ['backlight', 'Backlight', command('SF 19')],
];

const KEYS_28X: readonly Key[] = [
  ['hold', 'Hold', command('PRESS HOLD')],
  ['range', 'Range', command('PRESS RANGE')],
  ['min-max', 'Min Max', command('PRESS MINMAX')],
  ['backlight', 'Backlight', command('PRESS BACKLIGHT')],
  ...['F1', 'F2', 'F3', 'F4', 'Up', 'Down', 'Left', 'Right'].map((label): Key => [
    label.toLowerCase(),
    label,
    command(`PRESS ${label.toUpperCase()}`),
  ]),
];

async function connect(meter: Conversation, keys: readonly Key[]): Promise<Session> {
  const identity = await unlessSilent(meter.request(command('ID'), identityIn, { timeoutMs }));
  const press = async (key: Uint8Array, signal?: AbortSignal): Promise<void> => {
    if (!(await meter.exclusively(() => meter.request(key, verdictIn, { timeoutMs, signal })))) throw keyRefused();
  };
  return { ...keySession(keys, press), identity: identity?.serialNumber };
}

function dialect(
  query: string,
  keys: readonly Key[],
): Omit<Protocol, 'id' | 'channels' | 'createDecoder' | 'emulation'> {
  return {
    settings: keySettings(keys),
    framing: textLines('\r', 1024),
    updateIntervalMs: 1000,
    poll: { request: command(query), pauseMs: 200, timeoutMs },
    probes: [command('ID'), command('QM')],
    modelOf: (packet) => models.find(({ model }) => model === identityIn(packet)?.model)?.id,
    connect: (meter) => connect(meter, keys),
  };
}

const fluke18x: Protocol = {
  id: 'fluke-18x',
  channels: MAIN_ONLY,
  createDecoder: () => createReplyDecoder('18', readQm18x),
  emulation: fluke18xEmulation,
  ...dialect('QM', KEYS_18X),
};

const fluke28x: Protocol = {
  id: 'fluke-28x',
  channels: [
    ...MAIN_ONLY,
    { name: 'secondary', label: 'Secondary' },
    { name: 'frequency', label: 'Frequency' },
    { name: 'min', label: 'Minimum' },
    { name: 'max', label: 'Maximum' },
    { name: 'average', label: 'Average' },
    { name: 'reference', label: 'Reference' },
  ],
  createDecoder: () => createReplyDecoder('28', read28x),
  emulation: fluke28xEmulation,
  ...dialect('QDDA', KEYS_28X),
};

const series18x = {
  vendor: 'Fluke',
  protocol: fluke18x,
  serialcomm: '9600/8n1',
  cables: ['serial'],
  advice: 'Switch the meter on and clip the infrared cable (IR189USB) over the window at its top.',
  evidence: ['agrees with sigrok-cli'],
} as const;
const series28x = { ...series18x, protocol: fluke28x, serialcomm: '115200/8n1' };

export const models: readonly Driver[] = [
  { id: 'fluke-187', model: '187', ...series18x },
  { id: 'fluke-189', model: '189', ...series18x },
  // sigrok-cli's one name for both series means this model where there is no meter to ask.
  { id: 'fluke-287', aliases: ['fluke-dmm'], model: '287', ...series28x, common: true },
  { id: 'fluke-289', model: '289', ...series28x },
];
