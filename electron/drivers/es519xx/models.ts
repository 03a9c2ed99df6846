import { MAIN_ONLY, type Driver, type Protocol } from '../driver';
import { fixedLength } from '../framing';
import { decodeEs51922, PACKET_BYTES } from './es51922';
import { es51922Emulation } from './es51922-emulator';

export const es51922: Protocol = {
  id: 'es51922',
  channels: MAIN_ONLY,
  framing: fixedLength(PACKET_BYTES),
  createDecoder: () => decodeEs51922,
  updateIntervalMs: 1000,
  emulation: es51922Emulation,
};

/** A supply that swells and sags across the end of the 2.2 V range, so that the meter auto-ranges. */
function supplyVoltage(elapsedSeconds: number): string {
  const volts = 2.1 + 0.45 * Math.sin(elapsedSeconds / 7) + 0.012 * Math.sin(elapsedSeconds * 2.3);
  return `${volts.toFixed(volts < 2.2 ? 4 : 3)} V dc auto`;
}

export const models: readonly Driver[] = [
  {
    id: 'uni-t-ut61e',
    vendor: 'UNI-T',
    model: 'UT61E',
    protocol: es51922,
    serialcomm: '19200/7o1/rts=0/dtr=1',
    cables: ['serial', 'hid/ch9325'],
    advice:
      'Switch the meter on and push the optical cable fully into its back. ' +
      'The cable is powered by DTR and RTS, so a USB adapter must pass both.',
    evidence: ['real captures', 'agrees with sigrok-cli'],
    common: true,
    demo: { name: 'Supply', order: 1, display: supplyVoltage },
  },
];
