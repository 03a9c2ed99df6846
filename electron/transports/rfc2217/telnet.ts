// Telnet's framing (RFC 854 and 855). The numbers were checked against pyserial's serial/rfc2217.py.

export const IAC = 255;
export const DONT = 254;
export const DO = 253;
export const WONT = 252;
export const WILL = 251;
const SB = 250;
const SE = 240;

/** Far above any answer of RFC 2217. The rest of a longer one is skipped. */
const SUBNEGOTIATION_LIMIT_BYTES = 256;

export interface TelnetEvents {
  data(bytes: Uint8Array): void;
  negotiation(verb: number, option: number): void;
  /** Starts with the option. */
  subnegotiation(bytes: Uint8Array): void;
}

export function escapeData(bytes: Uint8Array): Uint8Array {
  if (!bytes.includes(IAC)) return bytes;
  const escaped = new Uint8Array(bytes.length * 2);
  let length = 0;
  for (const byte of bytes) {
    escaped[length++] = byte;
    if (byte === IAC) escaped[length++] = IAC;
  }
  return escaped.subarray(0, length);
}

export function subnegotiation(bytes: readonly number[]): Uint8Array {
  return Uint8Array.of(IAC, SB, ...escapeData(Uint8Array.from(bytes)), IAC, SE);
}

/** Separates data from commands, however the stream is cut, and keeps their order. */
export function createTelnetReader(events: TelnetEvents): (bytes: Uint8Array) => void {
  let afterIac = false;
  let verb: number | undefined;
  let parameters: number[] | undefined;

  return (bytes) => {
    const data = new Uint8Array(bytes.length);
    let start = 0;
    let end = 0;
    const flush = (): void => {
      if (end > start) events.data(data.subarray(start, end));
      start = end;
    };
    for (const byte of bytes) {
      if (verb !== undefined) {
        events.negotiation(verb, byte);
        verb = undefined;
      } else if (afterIac && byte !== IAC) {
        afterIac = false;
        flush();
        if (byte === SE && parameters) events.subnegotiation(Uint8Array.from(parameters));
        parameters = byte === SB ? [] : undefined;
        verb = byte >= WILL ? byte : undefined;
      } else if (byte === IAC && !afterIac) {
        afterIac = true;
      } else {
        afterIac = false;
        if (!parameters) data[end++] = byte;
        else if (parameters.length < SUBNEGOTIATION_LIMIT_BYTES) parameters.push(byte);
      }
    }
    flush();
  };
}
