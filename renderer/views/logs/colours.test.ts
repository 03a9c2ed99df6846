import { expect, test } from 'vitest';
import { colourIndices } from './colours';

function coloursOf(ids, benchIds) {
  const series = ids.map((id) => ({ id, instrumentId: id.split('/')[0], channel: id.split('/')[1] }));
  return [...colourIndices(series, benchIds).values()];
}

test('instruments on the bench keep their colours, and the rest take the free ones', () => {
  const ids = ['mains/frequency', 'mains/main/ac', 'gone/main', 'supply/main', 'mains/main/dc'];
  expect(coloursOf(ids, ['supply', 'load', 'mains'])).toEqual([4, 2, 1, 0, 3]);
});

test('with an empty bench, main displays come first', () => {
  expect(coloursOf(['a/max', 'a/main', 'b/main'], [])).toEqual([2, 0, 1]);
});
