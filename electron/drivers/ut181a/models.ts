import type { ChannelDeclaration } from '@shared/instrument';
import type { Driver, Protocol } from '../driver';
import { createUt181aDecoder } from './decoder';
import { ut181aEmulation } from './emulator/meter';
import { COMMAND, commandFrame, framing, KIND, messageIn } from './frame';
import { connectUt181a, SETTINGS } from './session';

const CHANNELS: readonly ChannelDeclaration[] = [
  { name: 'main', label: 'Main' },
  { name: 'frequency', label: 'Frequency' },
  { name: 'period', label: 'Period' },
  { name: 'ac', label: 'AC part' },
  { name: 'dc', label: 'DC part' },
  { name: 'voltage', label: 'Voltage' },
  { name: 'impedance', label: 'Reference impedance' },
  { name: 't1', label: 'T1' },
  { name: 't2', label: 'T2' },
  { name: 'reference', label: 'Reference' },
  { name: 'absolute', label: 'Absolute' },
  { name: 'max', label: 'Max' },
  { name: 'average', label: 'Average' },
  { name: 'min', label: 'Min' },
  { name: 'max-time', label: 'Max at' },
  { name: 'min-time', label: 'Min at' },
  { name: 'elapsed', label: 'Elapsed' },
  { name: 'peak-min', label: 'Peak min' },
  { name: 'high-limit', label: 'High limit' },
  { name: 'low-limit', label: 'Low limit' },
  { name: 'limit', label: 'Limit' },
  { name: 'secondary', label: 'Secondary' },
  { name: 'tertiary', label: 'Tertiary' },
  { name: 'fast', label: '10 Hz value', enabledBy: 'fast' },
];

const protocol: Protocol = {
  id: 'ut181a',
  channels: CHANNELS,
  settings: SETTINGS,
  abilities: ['recordings', 'saved'],
  framing,
  createDecoder: createUt181aDecoder,
  updateIntervalMs: 1000,
  // Not monitor-on: a UT171 would take that as its MAX MIN key. It has no command with this number.
  probes: [commandFrame(COMMAND.countSaved)],
  modelOf(frame) {
    const { kind, body } = messageIn(frame);
    return kind === KIND.count && body[0] === COMMAND.countSaved ? 'uni-t-ut181a' : undefined;
  },
  connect: connectUt181a,
  emulation: ut181aEmulation,
};

/** Mains that sags a little now and then. */
function mains(elapsedSeconds: number): string {
  const volts = 230.4 + 0.9 * Math.sin(elapsedSeconds / 7) + 0.12 * Math.sin(elapsedSeconds * 2.3);
  const sag = elapsedSeconds % 45 > 41 ? 3.2 : 0;
  const hertz = 50 + 0.03 * Math.sin(elapsedSeconds / 11);
  return `${(volts - sag).toFixed(2)} V ac auto high-voltage | ${hertz.toFixed(2)} Hz | ${(1000 / hertz).toFixed(2)} ms`;
}

export const models: readonly Driver[] = [
  {
    id: 'uni-t-ut181a',
    vendor: 'UNI-T',
    model: 'UT181A',
    protocol,
    serialcomm: '9600/8n1',
    cables: ['hid/ch9329', 'hid/cp2110', 'bt/ut-d07a', 'bt/ut-d07b'],
    advice: 'On the meter, set SETUP → Communication to ON. It goes back to OFF whenever the meter is switched off.',
    evidence: ['real captures'],
    common: true,
    demo: { name: 'Mains', order: 3, display: mains },
  },
];
