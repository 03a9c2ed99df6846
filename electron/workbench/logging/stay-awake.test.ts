import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { scratchFolder } from '../../storage/log/testing/logs';
import { stayAwake } from './stay-awake';

vi.mock('node:fs', async (original) => ({ ...(await original()), existsSync: () => true }));

it.runIf(process.platform === 'linux')('holds systemd’s inhibitor until it is released', async () => {
  const folder = scratchFolder();
  const script = `#!/bin/sh\necho "$@" > "$0.said"\n/bin/cat\necho released > "$0.said"\n`;
  writeFileSync(join(folder, 'systemd-inhibit'), script, { mode: 0o755 });
  vi.stubEnv('PATH', folder);
  onTestFinished(() => vi.unstubAllEnvs());
  const said = () => readFileSync(join(folder, 'systemd-inhibit.said'), 'utf8');

  const release = stayAwake();
  await expect.poll(said).toBe('--what=sleep --who=Benchlog --why=Logging cat\n');
  release();
  await expect.poll(said).toBe('released\n');
});
