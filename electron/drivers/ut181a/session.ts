import type { Setting, SettingDeclaration } from '@shared/instrument';
import type { Conversation, Session } from '../driver';
import { CONTROL_DECLARATIONS, controlsAt, setControl } from './controls';
import { Exchange } from './exchange';
import { Monitor } from './monitor';
import { Recordings } from './recordings';
import { savedMemory } from './saved';

/** Long enough to ask twice. A command that follows at once then finds the settings known. */
const FIRST_SCREEN_TIMEOUT_MS = 1500;

const SAVE: SettingDeclaration = { key: 'save', label: 'Save', type: 'action' };
const FAST: SettingDeclaration = { key: 'fast', label: '10 Hz value', type: 'switch' };
export const SETTINGS: readonly SettingDeclaration[] = [...CONTROL_DECLARATIONS, SAVE, FAST];

export async function connectUt181a(meter: Conversation): Promise<Session> {
  const exchange = new Exchange(meter);
  let controls: Setting[] = [];
  let sendsFast = false;
  const monitor = new Monitor(exchange, (screen) => {
    if (sendsFast && screen?.fast) meter.emit([screen.fast]);
    const before = JSON.stringify(controls);
    controls = screen ? controlsAt(screen) : [];
    if (JSON.stringify(controls) !== before) meter.settingsChanged();
  });
  const recordings = new Recordings(exchange, monitor);
  const saved = savedMemory(exchange, monitor);
  let lastChange: Promise<unknown> = Promise.resolve();

  await monitor.start();
  await monitor.next(() => true, FIRST_SCREEN_TIMEOUT_MS);
  return {
    settings: () => (controls.length > 0 ? [...controls, SAVE, { ...FAST, value: sendsFast }] : []),
    async set(key, value, signal) {
      if (key === SAVE.key) return saved.save(signal);
      if (key === FAST.key) {
        sendsFast = value === true;
        return meter.settingsChanged();
      }
      // Each change starts from what the one before has left on the display.
      const change = lastChange.then(() => setControl(exchange, monitor, key, value, signal));
      lastChange = change.catch(() => {});
      return change;
    },
    memory: {
      listRecordings: (signal) => recordings.list(signal),
      readRecording: (recording, skip, signal) => recordings.read(recording, skip, signal),
      deleteRecording: (recording, signal) => recordings.delete(recording, signal),
      recorder: recordings,
      saved,
    },
    close: () => monitor.stop(),
  };
}
