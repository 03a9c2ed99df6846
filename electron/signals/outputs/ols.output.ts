// The format of the OpenBench Logic Sniffer's client, as libsigrok's src/output/ols.c writes it.
import { enabledLogic } from '../capture';
import { lowerHex } from '../decoders/digits';
import { checkExpansion, requireLogic, type CaptureOutput } from './output';
import { packSamples, runsOf } from './samples';

export const output: CaptureOutput = {
  description: 'OpenBench Logic Sniffer',
  options: {},
  *write(capture, _options, advance) {
    requireLogic(capture);
    checkExpansion(capture);
    const { logic, sampleCount, sampleRateHz = 0, triggerSample } = capture;
    yield `;Rate: ${Math.round(sampleRateHz)}\n;Channels: ${enabledLogic(capture).length}\n`;
    yield ';EnabledChannels: -1\n;Compressed: true\n;CursorEnabled: false\n';
    if (triggerSample !== undefined) yield `;TriggerPosition: ${triggerSample}\n`;
    for (const { start, end } of runsOf(logic, [], sampleCount)) {
      const digits = Array.from(packSamples(logic, start, 1).reverse(), (byte) => lowerHex(byte)).join('');
      advance(start);
      for (let sample = start; sample < end; sample++) yield `${digits}@${sample}\n`;
    }
  },
};
