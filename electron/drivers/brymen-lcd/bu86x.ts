// Brymen's BU-86X cable takes a request that names a series of meters, and answers with the LCD in 24 bytes.
// Sources: libsigrok src/dmm/bm52x.c, bm86x.c and src/serial_hid_bu86x.c.
import type { Driver, Protocol } from '../driver';

export const LCD_BYTES = 24;
export const SERIES_END = 20;

/** The first zero is the HID report's id. */
export const bu86xRequest = (series: number, command: number): Uint8Array => Uint8Array.of(0, 0, series, command);

/** The series code, four times over, is the only fixed part of an answer. */
export function isLcdOf(series: number, bytes: Uint8Array, start = 0): boolean {
  return [1, 2, 3, 4].every((back) => bytes[start + SERIES_END - back] === series);
}

/** The meter answers with its next measurement, which takes seconds for a large capacitance. */
export function bu86xPoll(series: number): NonNullable<Protocol['poll']> {
  return { request: bu86xRequest(series, 0x66), pauseMs: 100, timeoutMs: 4000 };
}

export const BU86X_ROW: Pick<Driver, 'vendor' | 'serialcomm' | 'cables' | 'advice'> = {
  vendor: 'Brymen',
  // The cable has no line to set.
  serialcomm: '9600/8n1',
  cables: ['hid/bu86x'],
  advice: 'Fit the BU-86X cable to the back of the meter and switch the meter on; there is no key to press.',
};
