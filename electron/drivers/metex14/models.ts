// Names and lines: libsigrok src/hardware/serial-dmm/api.c.
import { MAIN_ONLY, type Driver, type Protocol } from '../driver';
import { fixedLength } from '../framing';
import { decodeMetex14, LINE_BYTES, SMALL_DISPLAYS } from './codec';
import { fourDisplayEmulation, metex14Emulation } from './emulator';

const request = Buffer.from('D');

const oneDisplay: Protocol = {
  id: 'metex14',
  channels: MAIN_ONLY,
  framing: fixedLength(LINE_BYTES),
  createDecoder: () => decodeMetex14,
  updateIntervalMs: 1500,
  // Some models miss requests, and at 600 baud an answer takes 240 ms.
  poll: { request, pauseMs: 60, timeoutMs: 600 },
  emulation: metex14Emulation,
};

const fourDisplays: Protocol = {
  ...oneDisplay,
  id: 'metex14-four-displays',
  channels: [...MAIN_ONLY, ...SMALL_DISPLAYS.map((name, index) => ({ name, label: `Display ${index + 2}` }))],
  framing: fixedLength(4 * LINE_BYTES),
  updateIntervalMs: 3000,
  // Nothing marks the main display's line. The connection must have dropped what is left of a damaged answer
  // before the next one comes, or a small display would be taken for it.
  poll: { request, pauseMs: 60, timeoutMs: 3000 },
  emulation: fourDisplayEmulation,
};

function metex(id: string, vendor: string, model: string, baudRate: number, protocol = oneDisplay): Driver {
  return {
    id,
    vendor,
    model,
    protocol,
    serialcomm: `${baudRate}/7n2/rts=0/dtr=1`,
    cables: ['serial'],
    advice:
      'Switch the meter on and plug its cable in; there is no key to press. ' +
      'The interface is powered by DTR and RTS, so a USB adapter must pass both.',
    evidence: ['agrees with sigrok-cli'],
  };
}

export const models: readonly Driver[] = [
  metex('mastech-mas345', 'MASTECH', 'MAS345', 600),
  metex('metex-m3640d', 'Metex', 'M-3640D', 1200),
  metex('metex-m3860m', 'Metex', 'M-3860M', 9600, fourDisplays),
  metex('metex-m4650cr', 'Metex', 'M-4650CR', 1200),
  metex('metex-me21', 'Metex', 'ME-21', 2400),
  metex('metex-me31', 'Metex', 'ME-31', 600),
  metex('peaktech-3410', 'PeakTech', '3410', 600),
  metex('peaktech-4370', 'PeakTech', '4370', 1200),
  metex('peaktech-4390a', 'PeakTech', '4390A', 9600, fourDisplays),
  metex('radioshack-22-168', 'RadioShack', '22-168', 1200),
  metex('radioshack-22-805', 'RadioShack', '22-805', 600),
  metex('voltcraft-m3650cr', 'Voltcraft', 'M-3650CR', 1200),
  metex('voltcraft-m3650d', 'Voltcraft', 'M-3650D', 1200),
  metex('voltcraft-m4650cr', 'Voltcraft', 'M-4650CR', 1200),
  metex('voltcraft-me42', 'Voltcraft', 'ME-42', 600),
];
