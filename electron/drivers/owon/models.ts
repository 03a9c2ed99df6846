import { MAIN_ONLY, type Driver, type Protocol } from '../driver';
import { fixedLength } from '../framing';
import { keySession, keySettings, type Key } from '../keys';
import { decodeOwon, PACKET_BYTES } from './codec';
import { owonEmulation } from './emulator';

const tap = (key: number): Uint8Array => Uint8Array.of(key, 1);
const holdDown = (key: number): Uint8Array => Uint8Array.of(key, 0);

// Holding down keys 4 or 5 is left out: it switches Bluetooth off.
const KEYS: readonly Key[] = [
  ['hold', 'Hold', tap(3)],
  ['select', 'Select', tap(1)],
  ['range', 'Range', tap(2)],
  ['auto-range', 'Auto range', holdDown(2)],
  ['hz', 'Hz/Duty', tap(5)],
  ['backlight', 'Backlight', holdDown(3)],
];
const B_SERIES_KEYS: readonly Key[] = [
  ...KEYS,
  ['relative', 'Rel', tap(4)],
  ['min-max', 'Max/Min', tap(6)],
  ['min-max-off', 'Leave Max/Min', holdDown(6)],
];

const owon: Protocol = {
  id: 'owon',
  channels: MAIN_ONLY,
  settings: keySettings(B_SERIES_KEYS),
  framing: fixedLength(PACKET_BYTES),
  createDecoder: () => decodeOwon,
  updateIntervalMs: 1000,
  connect: async (meter) =>
    keySession(meter.driver.model.startsWith('B') ? B_SERIES_KEYS : KEYS, (command) => meter.write(command)),
  emulation: owonEmulation,
};

const bSeries = {
  vendor: 'Owon',
  protocol: owon,
  serialcomm: '9600/8n1',
  cables: ['bt/owon'],
  advice: 'Hold the △/Bluetooth key until the Bluetooth symbol shows, and close the Owon app on any phone nearby.',
  evidence: ['real captures'],
} as const;
const owSeries = { ...bSeries, advice: bSeries.advice.replace('△', 'Hz/Duty') };

export const models: readonly Driver[] = [
  { id: 'owon-b35t-plus', aliases: ['owon-b35t+'], model: 'B35T+', ...bSeries, common: true },
  { id: 'owon-b41t-plus', aliases: ['owon-b41t+'], model: 'B41T+', ...bSeries },
  { id: 'owon-ow18b', model: 'OW18B', ...owSeries, evidence: ['documents only'] },
  { id: 'owon-ow18e', aliases: ['owon-ow18'], model: 'OW18E', ...owSeries },
];
