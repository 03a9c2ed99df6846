// Models and their series: libsigrok src/hardware/agilent-dmm/api.c.
import { sleep } from '../../runtime/waiting';
import { MAIN_ONLY, type Conversation, type Driver, type Protocol, type Session } from '../driver';
import { unlessSilent } from '../silence';
import { bytesOf, textLines } from '../text-lines';
import { createKeysightDecoder, identityIn, isUnasked } from './codec';
import { keysightEmulation } from './emulator';
import type { Series } from './status';

const query = (text: string): Uint8Array => bytesOf(`${text}\r\n`);
const IDENTIFY = query('*IDN?');
const ROUND = ['STAT?', 'CONF?', 'FETC?', 'STAT?', 'CONF?'].map(query);
const PAUSE_MS = 100;
const timeoutMs = 1000;

async function identify(meter: Conversation): Promise<string | undefined> {
  return (await unlessSilent(meter.request(IDENTIFY, identityIn, { timeoutMs })))?.serialNumber;
}

async function askOneRound(meter: Conversation): Promise<boolean> {
  for (const question of ROUND)
    await meter.request(question, (packet) => !isUnasked(packet) || undefined, { timeoutMs });
  return true;
}

/** After a silence, another model may be on the cable, and the decoder must hear its name first. */
async function keepAsking(meter: Conversation, identified: boolean): Promise<void> {
  for (;;) {
    identified = Boolean(await (identified ? unlessSilent(askOneRound(meter)) : identify(meter)));
    await sleep(PAUSE_MS, meter.signal);
  }
}

async function connect(meter: Conversation): Promise<Session> {
  const identity = await identify(meter);
  meter.background(() => keepAsking(meter, identity !== undefined));
  return { identity };
}

function modelOf(packet: Uint8Array): string | undefined {
  const name = identityIn(packet)?.model;
  return models.find(({ model }) => model === name)?.id;
}

function seriesRows(series: Series, vendor: 'Agilent' | 'Keysight', names: readonly string[]): Driver[] {
  const protocol: Protocol = {
    id: `keysight-${series}`,
    channels: MAIN_ONLY,
    framing: textLines('\r\n', 80),
    createDecoder: () => createKeysightDecoder(series),
    updateIntervalMs: 1500,
    probes: [IDENTIFY],
    modelOf,
    connect,
    emulation: keysightEmulation(series),
  };
  return names.map((model) => {
    const id = `${vendor}-${model}`.toLowerCase();
    // They were sold under both names. The first of each number also goes without its letter.
    const isFirst = vendor === 'Agilent' ? model.endsWith('A') : series === 'u128x';
    const spellings = isFirst ? [model, model.slice(0, -1)] : [model];
    const aliases = spellings.flatMap((name) =>
      [`agilent-${name}`, `keysight-${name}`].map((each) => each.toLowerCase()),
    );
    return {
      id,
      // sigrok-cli's one name for them all means this model where there is no meter to ask.
      aliases: [...aliases.filter((alias) => alias !== id), ...(model === 'U1232A' ? ['agilent-dmm'] : [])],
      vendor,
      model,
      protocol,
      serialcomm: '9600/8n1',
      cables: ['serial'],
      advice:
        'Attach the infrared cable (U1173A or B) or the Bluetooth adapter (U1177A), and leave the remote settings in ' +
        "the meter's Setup at 9600 baud, 8 bits, no parity, with echo and print off.",
      evidence: ['agrees with sigrok-cli'],
    };
  });
}

export const models: readonly Driver[] = [
  ...seriesRows('u123x', 'Agilent', ['U1231A', 'U1232A', 'U1233A']),
  ...seriesRows('u124x', 'Agilent', ['U1241A', 'U1241B', 'U1242A', 'U1242B']),
  ...seriesRows('u124xc', 'Keysight', ['U1241C', 'U1242C']),
  ...seriesRows('u125x', 'Agilent', ['U1251A', 'U1251B', 'U1252A', 'U1252B', 'U1253A', 'U1253B']),
  ...seriesRows('u127x', 'Agilent', ['U1271A', 'U1272A', 'U1273A', 'U1273AX']),
  ...seriesRows('u128x', 'Keysight', ['U1281A', 'U1282A']),
];
