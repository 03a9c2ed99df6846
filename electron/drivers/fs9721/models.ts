// Names, lines and spare segments: libsigrok src/hardware/serial-dmm/api.c and uni-t-dmm/api.c.
// Keys: its README.devices.
import { MAIN_ONLY, type Driver, type Protocol } from '../driver';
import { fixedLength } from '../framing';
import { createFs9721Decoder, PACKET_BYTES, type SpareSegments } from './codec';
import { fs9721Emulation } from './emulator';

function variant(id: string, spare: SpareSegments, emulatedLastRow: string): Protocol {
  return {
    id,
    channels: MAIN_ONLY,
    framing: fixedLength(PACKET_BYTES, (byte) => byte >> 4 === 1),
    createDecoder: () => createFs9721Decoder(spare),
    updateIntervalMs: 1000,
    emulation: fs9721Emulation(emulatedLastRow),
  };
}

export const fs9721 = variant('fs9721', {}, '_ _ _ _');
const celsius1 = variant('fs9721-celsius-1', { '°C': 1 }, '_ _ _ °C');
const celsius2 = variant('fs9721-celsius-2', { '°C': 2 }, '_ _ °C _');
const celsius4 = variant('fs9721-celsius-4', { '°C': 4 }, '_ °C _ _');
const fahrenheit = variant('fs9721-fahrenheit', { '°F': 2, '°C': 4 }, '_ °C °F _');
const minMax = variant('fs9721-min-max', { max: 1, '°C': 2, min: 8 }, 'min _ °C max');

const serial = {
  serialcomm: '2400/8n1',
  cables: ['serial'],
  advice: 'Switch the meter on, plug its data cable in fully, and press its RS232 or USB key if it has one.',
  evidence: ['agrees with sigrok-cli'],
} as const;
const rs232Key = { ...serial, advice: 'Plug the data cable in fully, and press the RS232 key briefly.' };
const dutyKey = { ...serial, advice: 'Hold the Hz/DUTY key while you switch the meter on.' };
const optical = { ...serial, serialcomm: '2400/8n1/rts=0/dtr=1' };
const opticalOrHid = { ...optical, cables: ['serial', 'hid/ch9325'] };

/** A load that draws bursts of current. */
function loadCurrent(elapsedSeconds: number): string {
  const milliamps = (elapsedSeconds % 20 < 6 ? 182 : 96) + 1.5 * Math.sin(elapsedSeconds * 1.7);
  return `${milliamps.toFixed(1)} mA dc auto`;
}

// prettier-ignore
export const models: readonly Driver[] = [
  { id: 'digitek-dt4000zc', vendor: 'Digitek', model: 'DT4000ZC', protocol: celsius4, ...rs232Key },
  { id: 'mastech-ms8250b', vendor: 'MASTECH', model: 'MS8250B', protocol: fs9721, ...optical },
  { id: 'pce-pce-dm32', vendor: 'PCE', model: 'PCE-DM32', protocol: fahrenheit, ...rs232Key },
  { id: 'peaktech-3330', vendor: 'PeakTech', model: '3330', protocol: fahrenheit, ...serial },
  { id: 'tecpel-dmm-8061', vendor: 'Tecpel', model: 'DMM-8061', protocol: celsius1, ...opticalOrHid },
  { id: 'tekpower-tp4000ZC', vendor: 'TekPower', model: 'TP4000ZC', protocol: celsius4, ...rs232Key },
  { id: 'tenma-72-7745', vendor: 'Tenma', model: '72-7745', protocol: celsius1, ...opticalOrHid },
  { id: 'uni-t-ut60a', vendor: 'UNI-T', model: 'UT60A', protocol: fs9721, ...opticalOrHid },
  { id: 'uni-t-ut60e', vendor: 'UNI-T', model: 'UT60E', protocol: celsius1, ...opticalOrHid },
  { id: 'va-va18b', vendor: 'V&A', model: 'VA18B', protocol: celsius2, ...dutyKey },
  { id: 'va-va40b', vendor: 'V&A', model: 'VA40B', protocol: minMax, ...dutyKey },
  { id: 'voltcraft-vc840', vendor: 'Voltcraft', model: 'VC-840', protocol: celsius1, ...opticalOrHid },
  {
    id: 'voltcraft-vc820', vendor: 'Voltcraft', model: 'VC-820', protocol: fs9721, ...opticalOrHid,
    evidence: ['real captures', 'agrees with sigrok-cli'],
    common: true,
    demo: { name: 'Load', order: 2, display: loadCurrent },
  },
];
