export function percentile(values, fraction) {
  return [...values].sort((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * fraction))];
}

export const median = (values) => percentile(values, 0.5);

/** Rows of what was measured, its figure, the target, and whether that was met (undefined without a target). */
export function printResults(rows) {
  console.log('| What | Measured | Target | Result |\n|---|---|---|---|');
  for (const [what, measured, target = '', met] of rows) {
    console.log(`| ${what} | ${measured} | ${target} | ${met === undefined ? '' : met ? 'met' : 'missed'} |`);
  }
}
