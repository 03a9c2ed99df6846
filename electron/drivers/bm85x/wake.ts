// The BM85x answers only after RTS has been low for a moment. Source: libsigrok src/dmm/bm85x.c.
import { sleep } from '../../runtime/waiting';
import type { Conversation, Session } from '../driver';

const STEP_MS = 100;
const SILENCE_MS = 5000;

export async function pulseRts(meter: Pick<Conversation, 'setLines' | 'signal'>): Promise<void> {
  for (const rts of [true, false, true]) {
    await sleep(STEP_MS, meter.signal);
    await meter.setLines({ rts, dtr: true });
  }
  await sleep(STEP_MS, meter.signal);
}

/** Pulses RTS, and again after each silence, for a meter that is switched on or plugged in later. */
export async function keepAwake(meter: Conversation): Promise<Session> {
  await pulseRts(meter);
  let heard = false;
  meter.onPacket(() => (heard = true));
  meter.background(async () => {
    for (;;) {
      heard = false;
      await sleep(SILENCE_MS, meter.signal);
      if (!heard) await meter.exclusively(() => pulseRts(meter));
    }
  });
  return {};
}
