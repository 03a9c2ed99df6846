import type { CliExtension } from '../extension';
import { collect } from '../options';

export interface BenchToolOptions {
  math?: string[];
  limit?: string[];
}

export const extension: CliExtension<BenchToolOptions> = {
  addOptions(program) {
    program
      .option('--math <NAME=FORMULA>', 'add a computed channel, such as "P=Volts*Amps" (repeatable)', collect)
      .option('--limit <CONDITION>', 'watch a channel, such as "Volts<3.0V:for=2s:do=stop" (repeatable)', collect);
  },
  async join(acquisition, options) {
    if (options.math || options.limit) await (await import('../bench-tools/join')).joinBenchTools(acquisition, options);
  },
};
