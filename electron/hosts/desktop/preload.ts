import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { DesktopBridge } from '@shared/api/host';
import { CALL_CHANNEL, EVENT_CHANNEL, REST_CHANNEL } from './channels';

type DomFile = Parameters<typeof webUtils.getPathForFile>[0];

const bridge: DesktopBridge = {
  call: (method, input) => ipcRenderer.invoke(CALL_CHANNEL, method, input),
  onEvent(listener) {
    ipcRenderer.on(EVENT_CHANNEL, (_, name: string, payload: unknown) => listener(name, payload));
  },
  rest: (isResting) => ipcRenderer.send(REST_CHANNEL, isResting),
  // Electron before 29 has no webUtils, and from 32 on a File has no path.
  pathOfFile: (file) => (webUtils ? webUtils.getPathForFile(file as DomFile) : (file as { path: string }).path),
};

contextBridge.exposeInMainWorld('benchlog', bridge);
