import { hostname } from 'node:os';
import type { MqttConfig } from '@shared/api/mqtt';
import { BenchError, messageOf, systemCodeOf } from '@shared/errors';

const DEFAULT_PORTS = { mqtt: 1883, mqtts: 8883 };
/** CONNACK's "bad user name or password" and "not authorized", in MQTT 3.1.1. */
const LOGIN_REFUSALS: unknown[] = [4, 5];

export interface Broker {
  protocol: keyof typeof DEFAULT_PORTS;
  host: string;
  port: number;
  username?: string;
  password?: string;
  /** Without user and password, so that it can be shown. */
  name: string;
  topic: string;
}

/** A name as one level of a topic. Brokers drop a client that publishes to a wildcard or a control character. */
export function topicLevel(name: string): string {
  return name.replace(/[/+#\p{C}]/gu, '_') || '_';
}

function readUrl(text: string): Broker | undefined {
  const url = new URL(text.includes('://') ? text : `mqtt://${text}`);
  const protocol = url.protocol.slice(0, -1);
  if ((protocol !== 'mqtt' && protocol !== 'mqtts') || !url.hostname || /[?#]/.test(text)) return undefined;
  const port = Number(url.port) || DEFAULT_PORTS[protocol];
  const levels = decodeURIComponent(url.pathname).split('/').filter(Boolean);
  if (levels.some((level) => level !== topicLevel(level)) || levels[0]?.startsWith('$')) return undefined;
  return {
    protocol,
    host: url.hostname.replace(/^\[(.*)\]$/, '$1'),
    port,
    username: decodeURIComponent(url.username) || undefined,
    password: decodeURIComponent(url.password) || undefined,
    name: `${protocol}://${url.hostname}:${port}`,
    topic: levels.join('/') || `benchlog/${topicLevel(hostname())}`,
  };
}

export function parseBroker({ url, password }: MqttConfig): Broker {
  let broker: Broker | undefined;
  try {
    broker = readUrl(url.trim());
  } catch {
    // The message below covers it. It leaves the text out, which may hold a password.
  }
  if (!broker) {
    throw new BenchError(
      'usage',
      'The broker\'s address is not understood. Write it like mqtt://USER@HOST:1883/TOPIC or mqtts://HOST, with no "+", "#" or "$" in the topic.',
    );
  }
  if ((password || broker.password) && !broker.username) {
    throw new BenchError('usage', 'An MQTT password needs a user. Put one in the address, as in mqtt://USER@HOST.');
  }
  return { ...broker, password: password || broker.password };
}

export function explainBrokerError(error: unknown, { name }: Broker): BenchError {
  if (error === undefined) return new BenchError('disconnected', `The connection to the broker ${name} was lost.`);
  if (error instanceof Error && 'code' in error && LOGIN_REFUSALS.includes(error.code)) {
    return new BenchError('permission-denied', `The broker ${name} refused the login. Check the user and password.`);
  }
  switch (systemCodeOf(error)) {
    case 'ECONNREFUSED':
      return new BenchError('refused', `The broker ${name} refused the connection. Check that it runs.`);
    case 'ENOTFOUND':
    case 'EAI_AGAIN':
      return new BenchError('not-found', `The broker ${name} was not found. Check its name and the network.`);
    default:
      return new BenchError(
        'unavailable',
        `The broker ${name} cannot be used (${messageOf(error)}). Check it and the network.`,
      );
  }
}
