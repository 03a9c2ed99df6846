// Names and lines: libsigrok src/hardware/serial-dmm/api.c and uni-t-dmm/api.c. Keys: its README.devices.
import { MAIN_ONLY, type Driver, type Protocol } from '../driver';
import type { Emulation } from '../emulation/emulation';
import { fixedLength } from '../framing';
import { LINE_BYTES, refusingLineTails } from '../line-tails';
import * as chips from './chips';
import { createEs519xxDecoder, packetBytes } from './codec';
import * as emulations from './emulator';

function family(id: string, chip: chips.Chip, emulation: Emulation): Protocol {
  return {
    id,
    channels: MAIN_ONLY,
    framing: fixedLength(packetBytes(chip)),
    createDecoder: () => refusingLineTails(createEs519xxDecoder(chip), [LINE_BYTES.vc870, LINE_BYTES.ut372]),
    updateIntervalMs: 1000,
    emulation,
  };
}

export const es51922 = family('es51922', chips.ES51922, emulations.es51922Emulation);
const es51932 = family('es51932', chips.ES51932, emulations.es51932Emulation);
const es51918 = family('es51918', chips.ES51918, emulations.es51918Emulation);
const es51986 = family('es51986', chips.ES51986, emulations.es51986Emulation);
const es51969 = family('es51969', chips.ES51969, emulations.es51969Emulation);
const es51962 = family('es51962', chips.ES51962, emulations.es51962Emulation);
const es51960 = family('es51960', chips.ES51960, emulations.es51960Emulation);

const SLOW_LINE = '2400/7o1/rts=0/dtr=1';

const optical = {
  // The chips send at 19230 baud, which few cables offer and 19200 is close enough to.
  serialcomm: '19200/7o1/rts=0/dtr=1',
  cables: ['serial', 'hid/ch9325'],
  advice: 'Push the optical cable fully into the meter, and press its RS232C key briefly.',
  evidence: ['agrees with sigrok-cli'],
} as const;

/** For families that libsigrok describes without naming a meter. */
const anyMeter = {
  ...optical,
  vendor: 'Cyrustek',
  cables: ['serial'],
  advice: 'Choose this only if you know that the meter is built on this chip. Press its RS232 key if it has one.',
  evidence: ['documents only'],
} as const;

/** A supply that swells and sags across the end of the 2.2 V range, so that the meter auto-ranges. */
function supplyVoltage(elapsedSeconds: number): string {
  const volts = 2.1 + 0.45 * Math.sin(elapsedSeconds / 7) + 0.012 * Math.sin(elapsedSeconds * 2.3);
  return `${volts.toFixed(volts < 2.2 ? 4 : 3)} V dc auto`;
}

// prettier-ignore
export const models: readonly Driver[] = [
  {
    id: 'uni-t-ut61e', vendor: 'UNI-T', model: 'UT61E', protocol: es51922, ...optical,
    advice:
      'Switch the meter on and push the optical cable fully into its back. ' +
      'The cable is powered by DTR and RTS, so a USB adapter must pass both.',
    evidence: ['real captures', 'agrees with sigrok-cli'],
    common: true,
    demo: { name: 'Supply', order: 1, display: supplyVoltage },
  },
  { id: 'uni-t-ut60g', vendor: 'UNI-T', model: 'UT60G', protocol: es51986, ...optical },
  { id: 'tenma-72-7750', vendor: 'Tenma', model: '72-7750', protocol: es51986, ...optical },
  {
    id: 'iso-tech-idm103n', vendor: 'ISO-TECH', model: 'IDM103N', protocol: es51962, ...optical,
    serialcomm: SLOW_LINE,
    cables: ['serial'],
    advice: 'Fit the optical cable, and switch on the RS232 output of the meter.',
  },
  { id: 'cyrustek-es51918', model: 'ES51911, ES51916 or ES51918', protocol: es51918, ...anyMeter },
  { id: 'cyrustek-es51932', model: 'ES51931 or ES51932', protocol: es51932, ...anyMeter },
  { id: 'cyrustek-es51960', model: 'ES51960, ES51977 or ES51988', protocol: es51960, ...anyMeter, serialcomm: SLOW_LINE },
  { id: 'cyrustek-es51969', model: 'ES51967 or ES51969', protocol: es51969, ...anyMeter },
];
