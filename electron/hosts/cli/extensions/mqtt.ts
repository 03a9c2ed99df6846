import type { Command } from 'commander';
import type { CliExtension } from '../extension';

export interface MqttOptions {
  mqtt?: string;
}

export function addMqttOption(command: Command): Command {
  return command.option('--mqtt <url>', 'publish readings to mqtt://[USER@]HOST[:PORT][/TOPIC]');
}

export const extension: CliExtension<MqttOptions> = {
  addOptions: addMqttOption,
  storesReadings: ({ mqtt }) => mqtt !== undefined,
  async join(acquisition, { mqtt }) {
    if (mqtt === undefined) return;
    const { publish } = await import('../publish');
    acquisition.onFinished(publish(acquisition.bench, mqtt));
  },
};
