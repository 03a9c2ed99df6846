// Sources: antoinecellerier/dmm-tools docs/research (ut-d07b, owon, zotek, bm78xbt); ble-multimeter/multimeter
// docs/protocols/ut171.md (UT-D07A); Mike McCauley's QM1578 protocol notes; the published UUIDs of the Bluegiga,
// Nordic and HM-10 serial services. The names ble122, nrf51 and cc254x are libsigrok's.
import type { Advertisement } from './radio';

/** How a kind of device carries bytes. UUIDs are in noble's form: lower case, no dashes, 16-bit ones short. */
export interface Profile {
  name: string;
  label: string;
  service: string;
  notify: string;
  /** Absent for a device that only talks. */
  write?: string;
  /** It takes each command in one write, and its answer is then read from the same characteristic. */
  answersByRead?: boolean;
  /** Any one of these in an advertisement marks it. */
  marks: { name?: RegExp; service?: string; makerDataHex?: string };
}

const MICROCHIP_UART = {
  service: '49535343fe7d4ae58fa99fafd205e455',
  notify: '495353431e4d4bd9ba6123c647249616',
  write: '49535343884143f4a8d4ecbe34729bb3',
};
const BLUEGIGA_DATA = 'e7add780b0424876aae1112855353cc1';
const BLUEGIGA_UART = { service: '0bd51666e7cb469b8e4d2742f1ba77cc', notify: BLUEGIGA_DATA, write: BLUEGIGA_DATA };
const NORDIC_SERVICE = '6e400001b5a3f393e0a9e50e24dcca9e';

export const profiles: readonly Profile[] = [
  { name: 'ut-d07a', label: 'UNI-T UT-D07A adapter', ...MICROCHIP_UART, marks: { name: /^UT-D07A/ } },
  { name: 'ut-d07b', label: 'UNI-T UT-D07B adapter', ...MICROCHIP_UART, marks: { name: /^UT(-D07B|161)/ } },
  { name: 'owon', label: 'Owon meter', service: 'fff0', notify: 'fff4', write: 'fff3', marks: { name: /^BDM$/ } },
  {
    name: 'zotek',
    label: 'Aneng, ZOYI or BSIDE meter',
    service: 'fff0',
    notify: 'fff4',
    write: 'fff4',
    marks: { name: /Bluetooth DMM|^ZY$/ },
  },
  { name: 'qm1578', label: 'Digitech QM1578', service: 'fff0', notify: 'fff2', marks: { name: /^QM1578/ } },
  {
    name: 'bm78xbt',
    label: 'Brymen BM78xBT',
    service: '0003cdd000001000800000805f9b0131',
    notify: '0003cdd500001000800000805f9b0131',
    write: '0003cdd400001000800000805f9b0131',
    answersByRead: true,
    marks: { name: /^BM78xBT/, makerDataHex: '3101424d0b' },
  },
  { name: '121gw', label: 'EEVblog 121GW', ...BLUEGIGA_UART, marks: { name: /121GW/ } },
  { name: 'ble122', label: 'BLE122 module', ...BLUEGIGA_UART, marks: { service: BLUEGIGA_UART.service } },
  {
    name: 'nrf51',
    label: 'Nordic UART module',
    service: NORDIC_SERVICE,
    notify: '6e400003b5a3f393e0a9e50e24dcca9e',
    write: '6e400002b5a3f393e0a9e50e24dcca9e',
    marks: { name: /^Adafruit Bluefruit LE/, service: NORDIC_SERVICE },
  },
  {
    name: 'cc254x',
    label: 'CC254x (HM-10) module',
    service: 'ffe0',
    notify: 'ffe1',
    write: 'ffe1',
    marks: { name: /^HMSoft/, service: 'ffe0' },
  },
];

export function profileOf({ name, services, makerDataHex }: Advertisement): Profile | undefined {
  return profiles.find(
    ({ marks }) =>
      marks.name?.test(name) ||
      (marks.service && services.includes(marks.service)) ||
      (marks.makerDataHex && makerDataHex.startsWith(marks.makerDataHex)),
  );
}
