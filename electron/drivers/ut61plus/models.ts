import { MAIN_ONLY, type Driver, type Protocol } from '../driver';
import { keySession, keySettings, type Key } from '../keys';
import { createUt61PlusDecoder, isAcknowledgement, nameIn, READING_BYTES } from './codec';
import { ut61PlusEmulation } from './emulator';
import { frameOf, framesUpTo } from './frame';

const GET_READING = frameOf(0x5e);
const GET_NAME = frameOf(0x5f);
/** A fresh Bluetooth link takes up to 2 s to answer. */
const ANSWER_TIMEOUT_MS = 2500;

const KEYS: readonly Key[] = [
  ['hold', 'Hold', frameOf(0x4a)],
  ['select', 'Select', frameOf(0x4c)],
  ['range', 'Range', frameOf(0x46)],
  ['auto-range', 'Auto range', frameOf(0x47)],
  ['relative', 'Rel', frameOf(0x48)],
  ['hz', 'Hz/%', frameOf(0x49)],
  ['min-max', 'Max/Min', frameOf(0x41)],
  ['min-max-off', 'Leave Max/Min', frameOf(0x42)],
  ['backlight', 'Backlight', frameOf(0x4b)],
];
const PEAK_KEYS: readonly Key[] = [
  ['peak', 'Peak', frameOf(0x4d)],
  ['peak-off', 'Leave Peak', frameOf(0x4e)],
];

function variant(series: 'B' | 'D' | 'E'): Protocol {
  const keys = series === 'B' ? KEYS : [...KEYS, ...PEAK_KEYS];
  return {
    id: `ut61${series.toLowerCase()}-plus`,
    channels: MAIN_ONLY,
    settings: keySettings(keys),
    framing: framesUpTo(READING_BYTES),
    createDecoder: () => createUt61PlusDecoder(series === 'E' ? 44 : 30),
    updateIntervalMs: 1000,
    poll: { request: GET_READING, pauseMs: 200, timeoutMs: ANSWER_TIMEOUT_MS },
    probes: [GET_NAME, GET_READING],
    modelOf: (packet) => models.find(({ model }) => model === nameIn(packet))?.id,
    // A request for a reading that overtakes a key's acknowledgement can be lost, so keys wait for theirs.
    connect: async (meter) =>
      keySession(keys, (command, signal) =>
        meter.exclusively(() =>
          meter.request(command, (packet) => isAcknowledgement(packet) || undefined, {
            timeoutMs: ANSWER_TIMEOUT_MS,
            signal,
          }),
        ),
      ),
    emulation: ut61PlusEmulation(series),
  };
}

const [b, d, e] = [variant('B'), variant('D'), variant('E')];

const family = {
  vendor: 'UNI-T',
  serialcomm: '9600/8n1',
  cables: ['hid/ch9329', 'hid/cp2110', 'bt/ut-d07b'],
  advice: 'Push the USB or Bluetooth module into the back of the meter, and hold Hz%/USB until an S shows.',
  evidence: ['documents only'],
} as const;
const captured = { ...family, evidence: ['real captures'] } as const;

// prettier-ignore
export const models: readonly Driver[] = [
  { id: 'uni-t-ut61b-plus', aliases: ['uni-t-ut61b+'], model: 'UT61B+', protocol: b, ...captured },
  { id: 'uni-t-ut61d-plus', aliases: ['uni-t-ut61d+'], model: 'UT61D+', protocol: d, ...family },
  { id: 'uni-t-ut61e-plus', aliases: ['uni-t-ut61e+'], model: 'UT61E+', protocol: e, ...captured, common: true },
  { id: 'uni-t-ut161b', model: 'UT161B', protocol: b, ...family },
  { id: 'uni-t-ut161d', model: 'UT161D', protocol: d, ...family },
  { id: 'uni-t-ut161e', model: 'UT161E', protocol: e, ...captured },
];
