import { expect, test } from 'vitest';
import { drivers } from './registry';

const cell = (text) => text.replaceAll('|', '\\|');

function row({ id, vendor, model, cables, advice, evidence }) {
  const cells = [`${vendor} ${model}`, `\`${id}\``, cables.join(', '), advice, evidence.join(', ')];
  return `| ${cells.map(cell).join(' | ')} |`;
}

function page() {
  const byName = [...drivers].sort((a, b) =>
    `${a.vendor} ${a.model}`.localeCompare(`${b.vendor} ${b.model}`, 'en', { numeric: true }),
  );
  return `# Meters

<!-- Generated from the registry by \`npm run docs\`. -->

Benchlog has ${drivers.length} drivers. Any of them works over any cable; the table names those that the meter is sold with.
No physical meter has been attached to Benchlog, so each row gives its evidence:

- **real captures**: bytes that a meter of this model sent decode as labelled.
- **agrees with sigrok-cli**: Debian's sigrok-cli and Benchlog read the same values from the emulator, but for differences that
  are explained beside the test.
- **documents only**: written from descriptions of the protocol, and tested against the emulator alone.

| Model | Driver | Cables | On the meter | Evidence |
|---|---|---|---|---|
${byName.map(row).join('\n')}
`;
}

test('docs/meters.md is what the registry says', async () => {
  await expect(page()).toMatchFileSnapshot('../../docs/meters.md');
});
