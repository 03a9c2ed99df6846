import { mqttApi, mqttConfig, type MqttConfig, type MqttStatus } from '@shared/api/mqtt';
import { messageOf } from '@shared/errors';
import { throttle } from '../../runtime/waiting';
import type { Service } from '../service';
import { parseBroker } from './broker';
import { Publisher } from './publisher';

const SECTION = 'mqtt';
const UPDATE_MS = 500;

export const service: Service<typeof mqttApi> = {
  contract: mqttApi,
  start({ feed, settings, notices }, emit) {
    let publisher: Publisher | undefined;
    let unsubscribe = (): void => {};
    let hasDropped = false;
    let isTemporary = false;
    const status = (): MqttStatus | null => publisher?.status ?? null;
    const updates = throttle(UPDATE_MS, () => {
      const present = status();
      if (present?.dropped && !hasDropped) {
        notices.post('warning', `The MQTT buffer is full, so the oldest readings will not reach ${present.broker}.`);
      }
      hasDropped = Boolean(present?.dropped);
      emit('changed', present);
    });

    function start(config: MqttConfig): MqttStatus {
      const broker = parseBroker(config);
      void stop();
      const started = (publisher = new Publisher(broker, updates.trigger));
      unsubscribe = feed.subscribe({ readings: (batch) => started.publish(batch) });
      updates.trigger();
      return started.status;
    }

    async function stop(): Promise<MqttStatus | null> {
      const stopping = publisher;
      feed.flush();
      unsubscribe();
      publisher = undefined;
      await stopping?.close();
      updates.trigger();
      return stopping?.status ?? null;
    }

    try {
      const stored = settings.get(SECTION, mqttConfig);
      if (stored) start(stored);
    } catch (error) {
      notices.post('warning', `Readings are not published over MQTT. ${messageOf(error)}`);
    }

    return {
      close: () => stop().then(updates.cancel),
      handlers: {
        status,
        start({ temporary = false, ...config }) {
          const started = start(config);
          isTemporary = temporary;
          if (!temporary) settings.set(SECTION, config);
          return started;
        },
        stop() {
          if (!isTemporary) settings.set(SECTION, undefined);
          return stop();
        },
      },
    };
  },
};
