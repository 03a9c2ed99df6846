import { MAIN_ONLY, type Driver, type Protocol } from '../driver';
import { textOf } from '../text-lines';
import { SETTINGS } from './controls';
import { createScpiDecoder } from './decoder';
import { scpiEmulation } from './emulator/emulation';
import { IDENTIFY } from './exchange';
import { readIdentity } from './identity';
import { METERS, meterWith } from './meters';
import { pieces } from './responses';
import { connect } from './session';

/** The dialect follows the answer to *IDN?, so the driver of any of these meters reads any other. */
const protocol: Protocol = {
  id: 'scpi',
  channels: MAIN_ONLY,
  settings: SETTINGS,
  abilities: ['console'],
  framing: pieces,
  createDecoder: createScpiDecoder,
  updateIntervalMs: 3000,
  probes: [IDENTIFY],
  modelOf: (packet) => meterWith(readIdentity(textOf(packet).trim()))?.id,
  connect,
  emulation: scpiEmulation,
};

export const models: readonly Driver[] = [
  ...METERS.map(({ id, aliases, vendor, model, serialcomm, cables, advice, evidence }): Driver => {
    return {
      id,
      aliases,
      vendor,
      model,
      serialcomm,
      cables,
      advice,
      evidence: evidence ?? ['documents only'],
      protocol,
    };
  }),
  {
    id: 'scpi-dmm',
    vendor: 'Generic',
    model: 'SCPI multimeter',
    protocol,
    serialcomm: '9600/8n1',
    cables: ['serial', 'tcp-raw'],
    advice: 'Turn on its remote interface. Give the baud rate that is set there, or use tcp-raw/ADDRESS/5025.',
    evidence: ['documents only'],
  },
];
