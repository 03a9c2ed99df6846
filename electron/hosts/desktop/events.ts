import { BrowserWindow, type WebContents } from 'electron';
import { EVENT_CHANNEL } from './channels';

/** These come with every reading, and only change what is drawn. */
const FOR_THE_EYE = ['live.updated', 'logging.changed', 'logging.changedHere', 'lcr.changed'];

const resting = new WeakSet<WebContents>();

export function sendToWindows(name: string, payload: unknown): void {
  for (const { webContents } of BrowserWindow.getAllWindows()) {
    if (webContents.isDestroyed() || webContents.isCrashed()) continue;
    if (!resting.has(webContents) || !FOR_THE_EYE.includes(name)) webContents.send(EVENT_CHANNEL, name, payload);
  }
}

/** Waking a hidden page for each reading costs more than reading and logging it. It fetches the state on waking. */
export function setResting(page: WebContents, isResting: boolean): void {
  if (isResting) resting.add(page);
  else resting.delete(page);
}
