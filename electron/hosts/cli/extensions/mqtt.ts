import type { CliExtension } from '../extension';

export const extension: CliExtension<{ mqtt?: string }> = {
  addOptions(program) {
    program.option('--mqtt <url>', 'publish readings to mqtt://[USER@]HOST[:PORT][/TOPIC]');
  },
  storesReadings: ({ mqtt }) => mqtt !== undefined,
  async join(acquisition, { mqtt }) {
    if (mqtt === undefined) return;
    const { publish } = await import('../publish');
    acquisition.onFinished(await publish(acquisition.bench, mqtt));
  },
};
