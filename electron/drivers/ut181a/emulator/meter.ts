import type { Display } from '../../emulation/display';
import type { EmulatedMeter, Emulation, EmulatorPort } from '../../emulation/emulation';
import { positionFor } from './functions';
import { Panel } from './panel';
import { Store } from './store';
import { commandReader, frame } from './wire';

const TOUR = [
  '4.9987 V dc auto',
  '-12.345 V dc auto',
  '239.22 V ac auto high-voltage | 50.01 Hz | 20.00 ms',
  '399.8 V ac low-pass high-voltage',
  '-81.44 mV dc hold',
  '-0.0040 V dc relative | 0.0028 V',
  '3.3001 V dc min-max',
  '1.4 µA dc peak-max | -0.3 µA',
  '2.0001 V dc pass | 3.0000 V | 1.0000 V',
  '31.250 mV dc fail | 30.000 mV',
  '25.4 °C auto | 24.6 °C',
  '77.7 °F auto | OL °F',
  '99.87 Ω auto',
  '4.7002 kΩ auto recording',
  'OL MΩ auto',
  '0.31 Ω continuity auto',
  '12.34 nS auto',
  '0.6124 V diode auto',
  '---- nF auto',
  '47.03 µF auto',
  '1.8432 MHz auto',
  '50.2 % auto',
  '1.250 ms auto',
  '578.61 µA ac auto',
  '-OL mA dc',
  '9.8765 A dc auto lead-error',
];

/** Another function or other keys: someone has been at the meter. */
const setUpOf = (display: Display): string =>
  [positionFor(display).highByte, display.others.length, ...display.marks].join();

function start(port: EmulatorPort): EmulatedMeter {
  const store = new Store(port.options);
  let monitoring = false;
  let framesUntilUpdate = 0;
  let current: { panel: Panel; setUp: string } | undefined;

  function update(): Panel {
    const display = port.nextDisplay();
    const setUp = setUpOf(display);
    if (current?.setUp === setUp) current.panel.measure(display);
    else current = { panel: new Panel(display), setUp };
    framesUntilUpdate = display.unit.startsWith('°') ? 8 : 5;
    return current.panel;
  }
  const panel = (): Panel => current?.panel ?? update();

  /** By command: the length of its argument, and its answer. True is OK and false is ER. */
  const commands: Readonly<Record<number, [number, (argument: Buffer) => Buffer | boolean]>> = {
    0x01: [2, (argument) => panel().setMode(argument.readUInt16LE())],
    0x02: [1, (argument) => panel().setRange(argument.readUInt8())],
    0x03: [4, (argument) => panel().setReference(argument.readFloatLE())],
    0x04: [1, (argument) => panel().setMinMax(argument[0] === 1)],
    0x05: [1, monitor],
    0x06: [0, () => store.save(panel().encode(false))],
    0x07: [2, (argument) => store.getSaved(argument.readUInt16LE())],
    0x08: [0, () => store.countSaved()],
    0x09: [2, (argument) => store.deleteSaved(argument.readUInt16LE())],
    0x0a: [17, (argument) => store.start(argument, panel().main)],
    0x0b: [0, () => store.stop()],
    0x0c: [2, (argument) => store.describe(argument.readUInt16LE())],
    0x0d: [6, (argument) => store.samples(argument.readUInt16LE(), argument.readUInt32LE(2))],
    0x0e: [0, () => store.countRecordings()],
    0x0f: [2, (argument) => store.deleteRecording(argument.readUInt16LE())],
    0x12: [1, (argument) => argument[0] === 0x5a && panel().toggleHold()],
  };

  function liveFrame(): Buffer {
    const shown = framesUntilUpdate === 0 ? update() : panel();
    framesUntilUpdate--;
    store.record(shown.main);
    return frame(2, shown.encode(store.isRecording, 1 + 0.002 * (framesUntilUpdate - 2)));
  }

  /** Like a real meter, it answers monitor-on with a measurement. */
  function monitor(argument: Buffer): Buffer | true {
    monitoring = argument[0] === 1;
    return monitoring ? liveFrame() : true;
  }

  return {
    intervalMs: 100,
    tick: () => monitoring && port.send(liveFrame()),
    receive: commandReader((payload) => {
      const [length, run] = commands[payload.readUInt8()] ?? [];
      const answer = payload.length - 1 === length && run ? run(payload.subarray(1)) : false;
      port.send(typeof answer === 'boolean' ? frame(1, Buffer.from(answer ? 'OK' : 'ER')) : answer);
    }),
  };
}

export const ut181aEmulation: Emulation = { tour: TOUR, start };
