import { BenchError } from '@shared/errors';
import { MAIN_ONLY, type Conversation, type Driver, type Protocol } from '../driver';
import { unlessSilent } from '../silence';
import { createBm78xDecoder } from './codec';
import { bm78xEmulation } from './emulator';
import { codeOf, framing, messageOf, TYPES } from './frame';

const GET_ADDRESS = messageOf(TYPES.command, new Uint8Array(6), 0x0101);
const VERIFY_PASSWORD = 0x0151;
const FACTORY_PASSWORD = [0, 0, 0, 0];
const ANSWER_TIMEOUT_MS = 3000;

/** The meter sends nothing until it has its password, in a command that carries its own address. */
async function unlock(meter: Conversation): Promise<void> {
  const ask = (command: Uint8Array): Promise<Uint8Array | undefined> =>
    unlessSilent(
      meter.request(command, (packet) => (packet[3] === TYPES.response ? Uint8Array.from(packet) : undefined), {
        timeoutMs: ANSWER_TIMEOUT_MS,
      }),
    );
  let streaming = false;
  meter.onPacket((packet) => (streaming ||= packet[3] === TYPES.reading));
  let answer: Uint8Array | undefined;
  while (!answer) {
    if (streaming) return;
    const address = (await ask(GET_ADDRESS))?.subarray(5, 11) ?? new Uint8Array(6);
    answer = await ask(messageOf(TYPES.command, address, VERIFY_PASSWORD, FACTORY_PASSWORD));
  }
  if (codeOf(answer) === VERIFY_PASSWORD) return;
  throw new BenchError(
    'refused',
    `The ${meter.driver.model} refuses the password 0000. To reset it, hold Hz while you turn the dial from OFF to ` +
      'capacitance within 0.6 s; the meter shows "Org".',
  );
}

const bm78xbt: Protocol = {
  id: 'bm78xbt',
  channels: MAIN_ONLY,
  framing,
  createDecoder: createBm78xDecoder,
  updateIntervalMs: 1500,
  probes: [GET_ADDRESS],
  // Nothing tells the two models apart, but a response shows that a locked meter is one of them.
  modelOf: (packet) => (packet[3] === TYPES.response ? 'brymen-bm788bt' : undefined),
  async connect(meter) {
    meter.background(() => unlock(meter));
    return {};
  },
  emulation: bm78xEmulation,
};

const family = {
  vendor: 'Brymen',
  protocol: bm78xbt,
  serialcomm: '115200/8n1',
  cables: ['bt/bm78xbt'],
  advice: 'Turn the dial to any function but AutoV, and hold Δ for a second until the wireless symbol shows.',
  evidence: ['documents only'],
} as const;

export const models: readonly Driver[] = [
  { id: 'brymen-bm787bt', model: 'BM787BT', ...family },
  { id: 'brymen-bm788bt', aliases: ['brymen-bm78xbt'], model: 'BM788BT', ...family },
];
