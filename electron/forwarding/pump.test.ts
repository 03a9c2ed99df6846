import { expect, test } from 'vitest';
import { Link } from '../transports/link';
import { Pump } from './pump';

/** Like a HID cable, it cannot be paused. Its writes wait for `release`. */
class Cable extends Link {
  written = 0;
  open = () => {};
  private readonly gate = new Promise((resolve) => (this.open = resolve));

  arrive(bytes) {
    this.received(bytes);
  }

  protected async send(bytes) {
    await this.gate;
    this.written += bytes.length;
  }

  protected async release() {}
}

test('a source that cannot be paused fills a bounded queue, and the rest is counted', async () => {
  const [source, stalled] = [new Cable('source'), new Cable('stalled')];
  let dropped = 0;
  const pump = new Pump(source, stalled, { moved() {}, failed() {}, dropped: (count) => (dropped += count) });

  for (let index = 0; index < 3000; index++) source.arrive(new Uint8Array(1000));
  stalled.open();
  await pump.empty();

  expect([stalled.written, dropped]).toEqual([1_049_000, 1_951_000]);
});
