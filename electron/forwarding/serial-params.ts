import { BenchError } from '@shared/errors';
import { DEFAULT_LINE, parseSerialcomm, type LineSettings } from '../transports/line-settings';

const TCF_FORM = /^([1-9]\d{1,7})?(?::([5-8])?(?::([neo])?(?::([12])?(?::([nhs])?)?)?)?)?$/;
/** In the order of serialcomm's `flow=0`, `1` and `2`. */
const FLOW_LETTERS = 'nhs';

/** Reads Eclipse TCF's `BAUD:BITS:PARITY:STOP:FLOW`, in which any field may be empty, or a `serialcomm` string. */
export function parseSerialParams(text: string): LineSettings {
  const trimmed = text.trim().toLowerCase();
  if (trimmed !== '' && !trimmed.includes(':')) return parseSerialcomm(text);
  const match = TCF_FORM.exec(trimmed);
  if (!match) {
    throw new BenchError(
      'usage',
      `The serial parameters "${text}" are not understood. Write them like 9600:8:N:1:S: baud rate, data bits (5 to 8), ` +
        'parity (N, E or O), stop bits (1 or 2) and flow control (N none, S XON/XOFF, H RTS/CTS).',
    );
  }
  const [, baud = DEFAULT_LINE.baudRate, bits = '8', parity = 'n', stop = '1', flow = 'n'] = match;
  return parseSerialcomm(`${baud}/${bits}${parity}${stop}/flow=${FLOW_LETTERS.indexOf(flow)}`);
}
