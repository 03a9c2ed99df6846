import { BenchError } from '@shared/errors';

export interface LineSettings {
  baudRate: number;
  dataBits: 5 | 6 | 7 | 8;
  parity: 'none' | 'even' | 'odd';
  stopBits: 1 | 2;
  flow: 'none' | 'rts-cts' | 'xon-xoff';
  /** Optical cables draw their power from these two. */
  rts: boolean;
  dtr: boolean;
}

export const DEFAULT_LINE: LineSettings = {
  baudRate: 9600,
  dataBits: 8,
  parity: 'none',
  stopBits: 1,
  flow: 'none',
  rts: true,
  dtr: true,
};

const PARITIES = { n: 'none', e: 'even', o: 'odd' } as const;
const FLOWS = ['none', 'rts-cts', 'xon-xoff'] as const;

function parseField(field: string): Partial<LineSettings> | undefined {
  if (/^[1-9]\d{1,7}$/.test(field)) return { baudRate: Number(field) };
  if (/^[5-8][neo][12]$/.test(field)) {
    return {
      dataBits: Number(field[0]) as LineSettings['dataBits'],
      parity: PARITIES[field[1] as keyof typeof PARITIES],
      stopBits: Number(field[2]) as LineSettings['stopBits'],
    };
  }
  if (/^(rts|dtr)=[01]$/.test(field)) return { [field.slice(0, 3)]: field.endsWith('1') };
  if (/^flow=[012]$/.test(field)) return { flow: FLOWS[Number(field.at(-1))] };
  return undefined;
}

/** Reads libsigrok's form, `19200/7o1/rts=0/dtr=1/flow=0`. What it leaves out comes from `defaults`. */
export function parseSerialcomm(text: string, defaults: LineSettings = DEFAULT_LINE): LineSettings {
  const line = { ...defaults };
  for (const field of text.split('/')) {
    const parsed = parseField(field.trim().toLowerCase());
    if (!parsed) {
      throw new BenchError(
        'usage',
        `"${field}" in the serial settings "${text}" is not understood. Write them like 9600/8n1, ` +
          'followed if need be by /rts=0, /dtr=1 or /flow=1 (0 none, 1 RTS/CTS, 2 XON/XOFF).',
      );
    }
    Object.assign(line, parsed);
  }
  return line;
}

/** `19200/7o1` */
export function formatLine({ baudRate, dataBits, parity, stopBits }: LineSettings): string {
  return `${baudRate}/${dataBits}${parity.charAt(0)}${stopBits}`;
}

export function bytesPerSecond({ baudRate, dataBits, parity, stopBits }: LineSettings): number {
  return baudRate / (1 + dataBits + (parity === 'none' ? 0 : 1) + stopBits);
}
