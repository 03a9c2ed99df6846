// Stands in for node-hid, at the level of reports. Each chip checks what it is sent, and shares no table with bridges.ts.
import { EventEmitter } from 'node:events';
import { onTestFinished, vi } from 'vitest';

function check(condition, report) {
  if (!condition) throw new Error(`bad report ${Buffer.from(report).toString('hex')}`);
}

const pad = (bytes, length) => Buffer.concat([Buffer.from(bytes), Buffer.alloc(length - bytes.length)]);

const lengthAfterId = (size) => (report) => {
  check(report.length === size && report[0] === 0 && report[1] >= 1 && report[1] <= size - 2, report);
  return report.slice(2, 2 + report[1]);
};

function scramble(packet) {
  const places = [7, 0, 8, 2, 11, 6, 4, 5, 10, 3, 1, 13, 9, 12];
  const mirror = (byte) => parseInt([...byte.toString(2).padStart(8, '0')].reverse().join(''), 2);
  return places.map((place, at) => (mirror(packet[place]) + 'jodenxunickxia'.charCodeAt(at)) % 256);
}

/** `needs` are the ids of the feature reports without which it passes nothing. `whole` chips send only full reports. */
const CHIPS = {
  cp2110: {
    usb: [0x10c4, 0xea80],
    needs: [0x41, 0x50],
    size: 63,
    toComputer: (bytes) => [bytes.length, ...bytes],
    toMeter(report) {
      check(report[0] >= 1 && report[0] <= 63 && report.length === report[0] + 1, report);
      return report.slice(1);
    },
  },
  ch9329: {
    usb: [0x1a86, 0xe429],
    size: 63,
    toComputer: (bytes) => pad([bytes.length, ...bytes], 64),
    toMeter: lengthAfterId(65),
  },
  ch9325: {
    usb: [0x1a86, 0xe008],
    needs: [0],
    size: 7,
    toComputer: (bytes) => pad([0xf0 + bytes.length, ...bytes], 8),
    toMeter: lengthAfterId(9),
  },
  bu86x: {
    usb: [0x0820, 0x0001],
    size: 8,
    toComputer: (bytes) => bytes,
    toMeter(report) {
      check(report[0] === 0 && report.length <= 9, report);
      return report;
    },
  },
  victor: {
    usb: [0x1244, 0xd237],
    size: 14,
    whole: true,
    toComputer: scramble,
    toMeter: (report) => check(false, report),
  },
};

const cables = new Set();
let plugged = 0;

const nodeHid = {
  devicesAsync: async () => [...cables].map(({ device }) => device),
  HIDAsync: { open: async (path) => [...cables].find(({ device }) => device.path === path).open() },
};

class FakeCable {
  /** The reports that the computer has sent, as hex. */
  features = [];
  outputs = [];
  /** What opening it fails with. */
  openError;
  handle;
  waiting = [];

  constructor(chip, emulator, device) {
    const [vendorId, productId] = chip.usb;
    Object.assign(this, { chip, emulator });
    this.device = { vendorId, productId, path: `/dev/fake-hidraw${plugged++}`, usagePage: 0xffa0, ...device };
    if (emulator) emulator.output = (bytes) => this.fromMeter(bytes);
  }

  get isSetUp() {
    return (this.chip.needs ?? []).every((id) =>
      this.features.some((report) => parseInt(report.slice(0, 2), 16) === id),
    );
  }

  open() {
    if (this.openError) throw this.openError;
    const taking = (list, then) => async (report) => {
      if (!cables.has(this)) throw 'Cannot write to hid device';
      list.push(Buffer.from(report).toString('hex'));
      then?.(report);
      return report.length;
    };
    this.handle = Object.assign(new EventEmitter(), {
      sendFeatureReport: taking(this.features),
      write: taking(this.outputs, (report) => {
        const bytes = Uint8Array.from(this.chip.toMeter(report));
        if (this.isSetUp) this.emulator?.receive(bytes);
      }),
      close: async () => (this.handle = undefined),
    });
    return this.handle;
  }

  /** One input report, exactly as given. */
  report(bytes) {
    const { handle } = this;
    setImmediate(() => handle?.emit('data', Buffer.from(bytes)));
  }

  fromMeter(bytes) {
    if (!this.isSetUp) return;
    const { size, whole, toComputer } = this.chip;
    this.waiting.push(...bytes);
    while (this.waiting.length >= (whole ? size : 1)) this.report(toComputer(this.waiting.splice(0, size)));
  }

  unplug() {
    cables.delete(this);
    this.handle?.emit('error', 'could not read from HID device');
  }
}

/** A cable with this chip, until the test ends. `emulator` is the meter at its end; `device` overrides its USB details. */
export function plugIn(chip, { emulator, device } = {}) {
  if (plugged === 0) vi.doMock('node-hid', () => nodeHid);
  const cable = new FakeCable(CHIPS[chip], emulator, device);
  cables.add(cable);
  onTestFinished(() => void cables.delete(cable));
  return cable;
}
