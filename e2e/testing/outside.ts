// The things that tests use and that are not ours. A test that needs one skips where it is absent.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';

const folders = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin'];

const findProgram = (name) => folders.map((folder) => join(folder, name)).find((path) => existsSync(path));
const ifThere = (path) => (existsSync(path) ? resolve(path) : undefined);

function electronBinary() {
  const folder = process.env.ELECTRON_OVERRIDE_DIST_PATH ?? 'node_modules/electron/dist';
  if (!existsSync(folder) || (process.platform === 'linux' && !process.env.DISPLAY)) return undefined;
  const name = readdirSync(folder).find((file) => /^electron(\.exe|\.app)?$/i.test(file));
  return name && resolve(folder, name, name.endsWith('.app') ? 'Contents/MacOS/Electron' : '');
}

/** The path of each, or undefined. */
export const outside = {
  captures: ifThere('../shared/captures'),
  sigrokOnPty: findProgram('sigrok-cli') && findProgram('gcc') && ifThere('../shared/tools/sigrok-on-pty'),
  sigrokCli: findProgram('sigrok-cli'),
  socat: findProgram('socat'),
  electron: electronBinary(),
  chromium: findProgram('chromium') ?? findProgram('google-chrome'),
  ser2net: findProgram('ser2net'),
  lxi: findProgram('lxi'),
  mosquitto: findProgram('mosquitto_sub') && findProgram('mosquitto'),
  influxd: findProgram('influxd'),
  openpyxl: ifThere('/usr/lib/python3/dist-packages/openpyxl'),
  pandas: ifThere('/usr/lib/python3/dist-packages/pandas'),
  python: findProgram('python3'),
  strace: findProgram('strace'),
  prlimit: findProgram('prlimit'),
  unshare: spawnSync('unshare', ['-rm', 'true']).status === 0 ? findProgram('unshare') : undefined,
  dbusmock: findProgram('dbus-daemon') && ifThere('/usr/lib/python3/dist-packages/dbusmock'),
};
