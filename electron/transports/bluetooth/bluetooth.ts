import { BenchError } from '@shared/errors';
import type { PortInfo } from '@shared/instrument';
import { sleep, withDeadline } from '../../runtime/waiting';
import type { Link } from '../link';
import { BluetoothLink } from './bluetooth-link';
import { connOf, parseConn } from './conn';
import { profileOf, type Profile } from './profiles';
import type { Advertisement, Device, Radio } from './radio';

export const SCAN_MS = 5000;
const SEARCH_TIMEOUT_MS = 10_000;

export interface ScanOptions {
  signal?: AbortSignal;
  /** Called as each device is first heard. */
  onFound?(): void;
}

interface Claimed {
  id: string;
  device: Device;
}

type Listener = (advertisement: Advertisement, device: Device) => void;

function portOf(profile: Profile, id: string): PortInfo {
  return { conn: connOf(profile, id), cable: `bt/${profile.name}`, label: profile.label };
}

async function whileScanning<T>(radio: Radio, listener: Listener, work: () => Promise<T>): Promise<T> {
  try {
    await radio.startScan(listener);
    return await work();
  } finally {
    await radio.stopScan().catch(() => {});
  }
}

/** Finds and opens Bluetooth LE devices. It holds the radio only while it scans or has a link open. */
export class Bluetooth {
  private lastScan: PortInfo[] = [];
  /** By device id. */
  private readonly inUse = new Map<string, PortInfo>();
  /** The devices that `bt/PROFILE` has stood for, so that reconnecting cannot land on another meter. */
  private readonly firstFound = new Map<Profile, readonly string[]>();

  constructor(private readonly acquireRadio: () => Promise<Radio>) {}

  /** What the last scan saw, and what is connected, which no scan sees. */
  list(): PortInfo[] {
    return [...new Map([...this.lastScan, ...this.inUse.values()].map((port) => [port.conn, port])).values()];
  }

  async scan({ signal, onFound }: ScanOptions = {}): Promise<PortInfo[]> {
    const found = new Map<string, PortInfo>();
    const note: Listener = (advertisement) => {
      const profile = profileOf(advertisement);
      if (!profile || !advertisement.isHeard || found.has(advertisement.id)) return;
      const port = portOf(profile, advertisement.id);
      found.set(advertisement.id, port);
      this.lastScan = [...found.values()];
      onFound?.();
    };
    const radio = await this.acquireRadio();
    this.lastScan = [];
    await whileScanning(radio, note, () => sleep(SCAN_MS, signal)).finally(radio.release);
    return this.list();
  }

  async open(conn: string, signal?: AbortSignal): Promise<Link> {
    const { profile, id: givenId } = parseConn(conn);
    if (givenId && this.inUse.has(givenId)) {
      throw new BenchError('busy', `${conn} is in use by another instrument. Remove that one first.`);
    }
    const wantedId = givenId ?? this.firstFound.get(profile)?.find((id) => !this.inUse.has(id));

    const radio = await this.acquireRadio();
    let claimedId: string | undefined;
    const giveBack = (): void => {
      if (claimedId) this.inUse.delete(claimedId);
      radio.release();
    };
    try {
      const { id, device } = await this.search(radio, profile, wantedId, (id) => (claimedId = id), signal);
      const link = new BluetoothLink(connOf(profile, id), profile, device);
      await link.connect(signal);
      if (!wantedId) this.firstFound.set(profile, [...(this.firstFound.get(profile) ?? []), id]);
      void link.closed.then(giveBack);
      return link;
    } catch (error) {
      giveBack();
      throw error;
    }
  }

  /** Marks the device as in use as soon as it is heard, so that two searches cannot take the same one. */
  private search(
    radio: Radio,
    profile: Profile,
    wantedId: string | undefined,
    onClaim: (id: string) => void,
    signal?: AbortSignal,
  ): Promise<Claimed> {
    let settle: ((found: Claimed) => void) | undefined;
    const found = new Promise<Claimed>((resolve) => (settle = resolve));
    const claim: Listener = (advertisement, device) => {
      const { id, isHeard } = advertisement;
      const fits = wantedId ? id === wantedId : isHeard && profileOf(advertisement) === profile;
      if (!settle || !fits || this.inUse.has(id)) return;
      this.inUse.set(id, portOf(profile, id));
      onClaim(id);
      settle({ id, device });
      settle = undefined;
    };
    const absent = (): BenchError =>
      new BenchError(
        'not-found',
        `${wantedId ? `${connOf(profile, wantedId)} is not` : `No ${profile.label} is`} in range. ` +
          "Switch the meter's Bluetooth on, and close any app that is connected to it.",
      );
    return whileScanning(radio, claim, () => withDeadline(found, SEARCH_TIMEOUT_MS, absent, signal));
  }
}
