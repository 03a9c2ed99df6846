// CP2110: Silicon Labs' SLABHIDtoUART.h and libsigrok src/serial_hid_cp2110.c. CH9325, BU-86X and Victor: libsigrok
// src/serial_hid_*.c and src/hardware/uni-t-dmm. CH9329, and the reports that write to a CH9325:
// antoinecellerier/dmm-tools.
import { BenchError } from '@shared/errors';
import type { LineSettings } from '../line-settings';

/** A chip that carries a meter's bytes in HID reports. Reports to it begin with their id, 0 if they have none. */
export interface Bridge {
  /** As in `hid/cp2110`. */
  id: string;
  label: string;
  usbIds: readonly string[];
  /** The feature reports that set the line up. */
  setUp?(line: LineSettings): number[][];
  unpack(report: Uint8Array): Uint8Array;
  /** Absent for a cable that only listens. */
  output?: { maxBytes: number; pack(bytes: Uint8Array): number[] };
}

const NOTHING = new Uint8Array(0);

/** A report that claims more than it holds is damaged. */
const counted = (report: Uint8Array, count: number): Uint8Array =>
  count < report.length ? report.subarray(1, 1 + count) : NOTHING;
/** Some systems put the report id 0 in front. */
const withoutId = (report: Uint8Array): Uint8Array => (report[0] === 0 ? report.subarray(1) : report);
const padded = (bytes: number[], length: number): number[] => Array.from({ length }, (_, at) => bytes[at] ?? 0);
const littleEndian = (value: number): number[] => [0, 8, 16, 24].map((shift) => (value >>> shift) & 0xff);

function checkLine(chip: string, line: LineSettings, maxBaudRate: number, flows: LineSettings['flow'][]): void {
  if (line.baudRate < 300 || line.baudRate > maxBaudRate) {
    throw new BenchError('usage', `A ${chip} cable runs at 300 to ${maxBaudRate} baud. Change the serial settings.`);
  }
  if (!flows.includes(line.flow)) {
    throw new BenchError('usage', `A ${chip} cable has no ${line.flow} flow control. Change the serial settings.`);
  }
}

const cp2110: Bridge = {
  id: 'cp2110',
  label: 'USB cable (CP2110)',
  usbIds: ['10c4:ea80'],
  setUp(line) {
    checkLine('CP2110', line, 1_000_000, ['none', 'rts-cts']);
    // The chip's maker has odd before even; libsigrok has them the other way round.
    const parity = ['none', 'odd', 'even'].indexOf(line.parity);
    const format = [parity, Number(line.flow === 'rts-cts'), line.dataBits - 5, line.stopBits - 1];
    const [enable, configure, purge] = [0x41, 0x50, 0x43];
    return [
      [enable, 1],
      [configure, ...littleEndian(line.baudRate).reverse(), ...format],
      [purge, 3],
    ];
  },
  unpack: (report) => counted(report, report[0] ?? 0),
  output: { maxBytes: 63, pack: (bytes) => [bytes.length, ...bytes] },
};

const ch9329: Bridge = {
  id: 'ch9329',
  label: 'USB cable (CH9329)',
  usbIds: ['1a86:e429'],
  unpack(raw) {
    // At exactly the report's own size, a leading 0 is its length, and the rest is stale.
    const report = raw.length === 64 ? raw : withoutId(raw);
    return counted(report, report[0] ?? 0);
  },
  output: { maxBytes: 63, pack: (bytes) => padded([0, bytes.length, ...bytes], 65) },
};

const ch9325: Bridge = {
  id: 'ch9325',
  label: 'USB cable (CH9325 or HE2325U)',
  usbIds: ['1a86:e008', '04fa:2490'],
  setUp(line) {
    checkLine('CH9325', line, 57_600, ['none']);
    // The chip has no parity setting, so a parity bit is read as one more data bit.
    const bits = Math.min(8, line.dataBits + Number(line.parity !== 'none'));
    return [[0, ...littleEndian(line.baudRate), bits - 5]];
  },
  unpack(raw) {
    const report = withoutId(raw);
    const [header = 0] = report;
    return header >= 0xf0 ? counted(report, header - 0xf0) : NOTHING;
  },
  output: { maxBytes: 7, pack: (bytes) => padded([0, bytes.length, ...bytes], 9) },
};

const bu86x: Bridge = {
  id: 'bu86x',
  label: 'Brymen BU-86X',
  usbIds: ['0820:0001'],
  unpack: (report) => report,
  // Brymen's requests are written with their report id, as in `00 00 86 66`.
  output: { maxBytes: 9, pack: (bytes) => [...bytes] },
};

const VICTOR_KEY = Buffer.from('jodenxunickxia');
/** For each byte of the meter's packet, where the report has it. */
const VICTOR_SOURCES = [1, 10, 3, 9, 6, 7, 5, 0, 2, 12, 8, 4, 13, 11];

function mirrored(byte: number): number {
  let result = 0;
  for (let bit = 0; bit < 8; bit++) result = (result << 1) | ((byte >> bit) & 1);
  return result;
}

const victor: Bridge = {
  id: 'victor',
  label: 'Victor USB cable',
  usbIds: ['1244:d237'],
  unpack(report) {
    if (report.length !== VICTOR_KEY.length || report.every((byte) => byte === 0)) return NOTHING;
    return Uint8Array.from(VICTOR_SOURCES, (at) => mirrored((report[at] ?? 0) - (VICTOR_KEY[at] ?? 0)));
  },
};

export const BRIDGES: readonly Bridge[] = [cp2110, ch9329, ch9325, bu86x, victor];
