import { MAIN_ONLY, type Driver, type Protocol } from '../driver';
import { keySession, keySettings, type Key } from '../keys';
import { decodeZotek, DESK_LAYOUT, framing, layoutOf } from './codec';
import { zotekEmulation, type LayoutNumber } from './emulator';
import { scramble } from './scrambling';

function press(code: number): Uint8Array {
  const sum = 0xab + 0xcd + 3 + code;
  return scramble([0xab, 0xcd, 3, code, 0, 0, 0, 0, sum >> 8, sum & 0xff]);
}

// ZOTEK's app offers these, and the meters do not answer them. It greys most out on the model with a dial.
const FUNCTION_KEYS: readonly Key[] = [
  ['hold', 'Hold', press(0xb4)],
  ['auto', 'Auto', press(0xb8)],
  ['capacitance', 'Capacitance', press(0xb0)],
  ['diode', 'Diode/Continuity', press(0xb1)],
  ['hz', 'Hz', press(0xb3)],
  ['ncv', 'NCV', press(0xb2)],
];
const TEMPERATURE_KEYS: readonly Key[] = [
  ['celsius', '°C', press(0xb6)],
  ['fahrenheit', '°F', press(0xb7)],
];
const MIN_MAX: Key = ['min-max', 'Max/Min', press(0xd1)];

const SECOND_DISPLAY = [
  { name: 'frequency', label: 'Frequency' },
  { name: 'duty', label: 'Duty cycle' },
];

/** Each packet names its layout, so every variant reads them all. They differ in keys and displays. */
function variant(layout: LayoutNumber, keys: readonly Key[]): Protocol {
  return {
    id: `zotek-${layout}`,
    channels: layout === DESK_LAYOUT ? [...MAIN_ONLY, ...SECOND_DISPLAY] : MAIN_ONLY,
    settings: keySettings(keys),
    framing,
    createDecoder: () => decodeZotek,
    updateIntervalMs: 1000,
    modelOf: (packet) => models.find(({ protocol }) => protocol.id === `zotek-${layoutOf(packet)}`)?.id,
    connect: async (meter) => keySession(keys, (command) => meter.write(command)),
    emulation: zotekEmulation(layout),
  };
}

const family = { serialcomm: '9600/8n1', cables: ['bt/zotek'], evidence: ['documents only'] } as const;
const clamp = {
  ...family,
  protocol: variant(1, [...FUNCTION_KEYS, ...TEMPERATURE_KEYS]),
  advice: 'Press the power and Hz keys together until the Bluetooth symbol shows.',
};
const pocket = {
  ...family,
  protocol: variant(2, [...FUNCTION_KEYS, ...TEMPERATURE_KEYS]),
  advice: 'With the meter on, press its power key briefly so that the Bluetooth symbol shows.',
};
const dial = {
  ...family,
  protocol: variant(3, [MIN_MAX, ...TEMPERATURE_KEYS]),
  advice: 'Hold Hz% for 2 seconds, until the Bluetooth symbol shows.',
};
const desk = {
  ...family,
  protocol: variant(DESK_LAYOUT, [...FUNCTION_KEYS, MIN_MAX]),
  advice: 'Switch the meter on, and choose "Bluetooth DMM" rather than its loudspeaker.',
};

// A packet cannot tell the brands of one layout apart; recognition names the first.
export const models: readonly Driver[] = [
  { id: 'aneng-an9002', vendor: 'Aneng', model: 'AN9002', ...dial, evidence: ['real captures'], common: true },
  { id: 'zoyi-zt-300ab', aliases: ['zotek-zt-300ab'], vendor: 'ZOYI', model: 'ZT-300AB', ...dial },
  { id: 'bside-zt-300ab', vendor: 'BSIDE', model: 'ZT-300AB', ...dial },
  { id: 'zoyi-zt-5b', vendor: 'ZOYI', model: 'ZT-5B', ...pocket, evidence: ['real captures'] },
  { id: 'aneng-v05b', vendor: 'Aneng', model: 'V05B', ...pocket },
  { id: 'bside-zt-5b', vendor: 'BSIDE', model: 'ZT-5B', ...pocket },
  { id: 'zoyi-zt-5bq', vendor: 'ZOYI', model: 'ZT-5BQ', ...clamp },
  { id: 'aneng-st207', vendor: 'Aneng', model: 'ST207', ...clamp },
  { id: 'bside-zt-5bq', vendor: 'BSIDE', model: 'ZT-5BQ', ...clamp },
  { id: 'zoyi-zt-5566se', vendor: 'ZOYI', model: 'ZT-5566SE', ...desk },
  { id: 'aneng-an999s', vendor: 'Aneng', model: 'AN999S', ...desk },
];
