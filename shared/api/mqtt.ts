import { z } from 'zod';
import type { Problem } from '../errors';
import { event, request, type Contract } from './contract';

export const mqttConfig = z.object({
  /** `mqtt://[USER[:PASSWORD]@]HOST[:PORT][/TOPIC]`, or `mqtts://`. */
  url: z.string().max(1000),
  /** Takes the place of one in the URL. */
  password: z.string().max(1000).optional(),
});
export type MqttConfig = z.infer<typeof mqttConfig>;

export interface MqttStatus {
  /** `mqtt://HOST:PORT`, never with a user or password. */
  broker: string;
  /** What every topic starts with. */
  topic: string;
  state: 'connecting' | 'connected' | 'retrying';
  /** Readings that the broker has acknowledged. */
  published: number;
  waiting: number;
  /** The oldest readings, given up when the buffer was full. */
  dropped: number;
  problem?: Problem;
}

export const mqttApi = {
  name: 'mqtt',
  requests: {
    /** Null while nothing is published. */
    status: request('control', z.void()).gives<MqttStatus | null>(),
    /** Takes the place of any earlier broker. Unless it is temporary, it is used at later starts too. */
    start: request('control', mqttConfig.extend({ temporary: z.boolean().optional() })).gives<MqttStatus>(),
    /** Sends what is waiting if it can, and gives the last status. */
    stop: request('control', z.void()).gives<MqttStatus | null>(),
  },
  events: { changed: event<MqttStatus | null>('control') },
} as const satisfies Contract;
