// The columns are those of libsigrok 0.4's src/output/gnuplot.c, which counts samples from 1.
import { enabledLogic } from '../capture';
import { describeAcquisition, type CaptureOutput } from './output';
import { runsOf, spellAnalog } from './samples';

export const output: CaptureOutput = {
  description: 'Columns for gnuplot, a row for each change',
  options: {},
  *write(capture, _options, advance) {
    const { analog, sampleCount } = capture;
    const logic = enabledLogic(capture);
    const names = [...logic, ...analog].map(({ name }) => name);
    yield `# Columns for gnuplot, written by Benchlog\n# ${describeAcquisition(capture, names.length)}\n#\n# Column\tChannel\n`;
    yield* ['Sample number', ...names].map((name, column) => `# ${column}\t\t${name}\n`);
    for (const { start, end, values } of runsOf(logic, analog, sampleCount)) {
      const cells = values.map((value, index) => `${index < logic.length ? value : spellAnalog(value)} `).join('');
      advance(start);
      yield `${start + 1}\t${cells}\n`;
      if (end === sampleCount && end > start + 1) yield `${end}\t${cells}\n`;
    }
  },
};
