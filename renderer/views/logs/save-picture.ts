import { host } from '../../host/api';
import { logsClient } from './client';

/** Long enough for any browser to have started the download. */
const LINK_LIFE_MS = 60_000;

/** Gives whether it was saved. A browser has the picture already, and need not send it to the bench and back. */
export async function savePicture(name: string, png: Blob): Promise<boolean> {
  if (host.kind === 'desktop') {
    const bytes = new Uint8Array(await png.arrayBuffer());
    return logsClient.savePicture({
      name,
      base64: btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join('')),
    });
  }
  const href = URL.createObjectURL(png);
  Object.assign(document.createElement('a'), { href, download: `${name}.png` }).click();
  setTimeout(() => URL.revokeObjectURL(href), LINK_LIFE_MS);
  return true;
}
