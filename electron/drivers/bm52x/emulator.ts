import { litByMain, litBySmall } from '../brymen-lcd/emulation';
import { answeringMeter, listenFor } from '../emulation/answering-meter';
import type { Display } from '../emulation/display';
import type { Emulation } from '../emulation/emulation';
import { lcdTextWithLetter, requireUnit, scanLcd } from '../emulation/lcd-layout';

// prettier-ignore
const LAYOUT = [
  '_', '_ _ dc ac min _ average max', 'minus relative _ low-impedance t2 low-pass _ t1',
  '0:bgc 1p 0:afed', '1:bgc 2p 1:afed', '2:bgc 3p 2:afed', '3:bgc dBm 3:afed',
  '+dc +ac +minus _ low-battery +t1 +t2 continuity',
  '+0:bgc +1p +0:afed', '+1:bgc +2p +1:afed', '+2:bgc +3p +2:afed', '+3:bgc _ +3:afed',
  '+m +µ +A +V +% +n +S +F', 'k M Ω Hz +M +k +Ω +Hz', 'µ m V A n % S F', '_',
  'hold crest recording auto _ _ _ _',
];

function encode(display: Display, series: number): Uint8Array {
  requireUnit([...LAYOUT, '°C °F'], display);
  const lcd = scanLcd(LAYOUT, [...litByMain(display, lcdTextWithLetter(display, 4)), ...litBySmall(display, true)]);
  return Uint8Array.of(...lcd.slice(0, 16), series, series, series, series, ...lcd.slice(16), 0, 0, 0);
}

// prettier-ignore
const TOUR = [
  '9.012 V dc auto', '-48.37 V dc auto hold', '229.8 V ac auto | 49.98 Hz', '12.04 V ac dc auto | 0.153 V ac',
  '231.0 V ac low-impedance', '-35.06 mV dc relative', '5.012 V dc max', '4.987 V dc min low-battery', '325.1 V dc peak-max',
  '270.4 µA dc auto', '-35.80 mA dc auto | 1.25 mA ac', '1.250 A ac auto | 1.000 kHz', '470.3 Ω auto', '2.198 kΩ auto',
  '15.02 MΩ auto', 'OL MΩ auto', '0.6 Ω continuity', '12.34 nS', '0.573 V diode', '47.05 nF auto', '2.200 mF auto',
  '32.77 kHz auto', '25.03 %', '205 °C t1 | -18 °C t2', '401 °F t2', '---- °C t1',
];

export const bm82xEmulation = answeringMeter([0x00, 0x82, 0x66], [...TOUR, '-13.98 dBm'], (display) =>
  encode(display, 0x82),
);

const threeBytes = (number: number): number[] => [number & 255, (number >> 8) & 255, number >> 16];
/** Range, then counts. */
const stored = (range: number, counts: number): number[] =>
  threeBytes(Math.abs(counts) * 256 + (counts < 0 ? 0x80 : 0) + range);

/** Dial, SELECT and status, then the values: a battery running down, and the mains with its frequency. */
const SESSIONS = [
  { setUp: [2, 0, 0x08], data: Array.from({ length: 360 }, (_, index) => stored(0, 4180 - 3 * index)).flat() },
  {
    setUp: [1, 0, 0x83],
    data: Array.from({ length: 120 }, (_, index) => [
      ...stored(2, 2295 + (index % 12)),
      ...stored(1, 4998 + (index % 5)),
    ]).flat(),
  },
];

function memoryImage(): number[] {
  const unusedAddresses = Array<number>(6).fill(0);
  const body = SESSIONS.flatMap(({ setUp, data }) =>
    [[0xee, 0xa0], unusedAddresses, setUp, threeBytes(data.length), data, [0xee, 0xc0]].flat(),
  );
  return [1, ...threeBytes(6 + body.length), SESSIONS.length, 0, ...body];
}

export const bm52xEmulation: Emulation = {
  tour: TOUR,
  start(port) {
    const memory = memoryImage();
    let pointer = 0;
    const sendBlock = (from: number): void => {
      const block = Buffer.alloc(32);
      block.set(memory.slice(from, from + 24));
      block.writeUInt16LE(
        block.reduce((sum, byte) => sum + byte, 0),
        24,
      );
      pointer = from + 24;
      port.send(block);
    };
    const listeners = [
      listenFor([0x00, 0x52, 0x66], () => port.send(encode(port.nextDisplay(), 0x52))),
      listenFor([0x00, 0x52, 0x88], () => sendBlock(0)),
      listenFor([0x00, 0x52, 0x89], () => sendBlock(pointer)),
      listenFor([0x00, 0x52, 0x8a], () => sendBlock(Math.max(0, pointer - 24))),
    ];
    return { receive: (bytes) => listeners.forEach((listener) => listener(bytes)) };
  },
};
