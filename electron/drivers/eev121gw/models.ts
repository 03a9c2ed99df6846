// Name and line: libsigrok src/hardware/serial-dmm/api.c. Key: its README.devices.
import { MAIN_ONLY, type Driver, type Protocol } from '../driver';
import { keySession, keySettings } from '../keys';
import { decodeEev121gw, eev121gwFraming } from './codec';
import { eev121gwEmulation } from './emulator';
import { KEYS } from './keys';

const protocol: Protocol = {
  id: 'eev121gw',
  channels: [
    ...MAIN_ONLY,
    { name: 'secondary', label: 'Secondary' },
    { name: 'frequency', label: 'Frequency' },
    { name: 'voltage', label: 'Voltage' },
    { name: 'current', label: 'Current' },
    { name: 'temperature', label: 'Internal temperature' },
    { name: 'battery', label: 'Battery' },
  ],
  settings: keySettings(KEYS),
  framing: eev121gwFraming,
  createDecoder: () => decodeEev121gw,
  updateIntervalMs: 1000,
  connect: async (meter) => keySession(KEYS, (command) => meter.write(command)),
  emulation: eev121gwEmulation,
};

export const models: readonly Driver[] = [
  {
    id: 'eevblog-121gw',
    vendor: 'EEVblog',
    model: '121GW',
    protocol,
    serialcomm: '115200/8n1',
    cables: ['bt/121gw'],
    advice: 'Hold the 1ms PEAK key until BT shows.',
    evidence: ['real captures', 'agrees with sigrok-cli'],
    common: true,
  },
];
