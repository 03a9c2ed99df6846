import type {
  Ability,
  ChannelDeclaration,
  DriverInfo,
  Evidence,
  Setting,
  SettingDeclaration,
  SettingValue,
} from '@shared/instrument';
import type { Measurement } from '@shared/reading';
import type { OutputLines } from '../transports/link';
import type { Emulation } from './emulation/emulation';
import type { Framing } from './framing';
import type { MeterMemory } from './memory';

/** A model: one row of data. Each protocol folder exports its rows as `models` from `models.ts`. */
export interface Driver {
  /** libsigrok's name where it has one, without `-ser`. */
  id: string;
  aliases?: readonly string[];
  vendor: string;
  model: string;
  protocol: Protocol;
  /** The line, as a libsigrok `serialcomm` string. */
  serialcomm: string;
  /** The cables that it is sold with; see `DriverInfo.cables`. It works over any. */
  cables: readonly string[];
  /** What to do on the meter so that it talks, in whole sentences. */
  advice: string;
  evidence: readonly Evidence[];
  /** Tried first in recognition, and offered first among models that share a protocol. */
  common?: boolean;
  /** Puts this model on the demo bench. */
  demo?: DemoRole;
}

export interface DemoRole {
  name: string;
  /** Its place on the bench, lowest first. */
  order: number;
  /** What it shows, as `parseDisplay` reads it. Without this, the emulator's first display wanders a little. */
  display?(elapsedSeconds: number): string;
}

/**
 * Turns one packet into what the displays show, `main` first. An empty list is a good packet without a reading.
 * Undefined means that it is no packet after all, and the search goes on from its second byte. Never throws.
 */
export type Decoder = (packet: Uint8Array) => readonly Measurement[] | undefined;

/** Models whose bytes mean the same share one Protocol object. */
export interface Protocol {
  id: string;
  kind?: DriverInfo['kind'];
  channels: readonly ChannelDeclaration[];
  settings?: readonly SettingDeclaration[];
  abilities?: readonly Ability[];
  framing: Framing;
  /** One for each stream, so it may remember earlier packets. It must work on the meter's bytes alone, as in a replay. */
  createDecoder(): Decoder;
  /** The longest usual time between readings. */
  updateIntervalMs: number;
  /** For a meter that only answers. It is asked again `pauseMs` after each reading, or after `timeoutMs` without. */
  poll?: { request: Uint8Array; pauseMs: number; timeoutMs: number };
  /** Read-only queries that make a quiet meter show itself in recognition. The default is the poll request. */
  probes?: readonly Uint8Array[];
  /** What recognition must do to the modem lines before a probe is heard. */
  wake?(meter: Pick<Conversation, 'setLines' | 'signal'>): Promise<void>;
  /** The id of the model that a packet names, for protocols in which a meter says what it is. */
  modelOf?(packet: Uint8Array): string | undefined;
  /** For meters that need set-up or take commands. Not called for a replay. A silent meter must not make it fail. */
  connect?(meter: Conversation): Promise<Session>;
  emulation: Emulation;
}

export interface RequestOptions {
  timeoutMs: number;
  signal?: AbortSignal;
}

/** A driver's side of an open link. Every packet also goes through the decoder. */
export interface Conversation {
  readonly driver: Driver;
  /** Aborts when the link closes, with the cause as its reason. */
  readonly signal: AbortSignal;
  write(bytes: Uint8Array): Promise<void>;
  /** Does nothing on a cable without modem lines. */
  setLines(lines: OutputLines): Promise<void>;
  /** Sends `bytes`, and gives the first result of `match` that is not undefined. Fails with the code `timeout`. */
  request<T>(bytes: Uint8Array, match: (packet: Uint8Array) => T | undefined, options: RequestOptions): Promise<T>;
  /** Runs `work` when no poll and no other exclusive work is under way. */
  exclusively<T>(work: () => Promise<T>): Promise<T>;
  /** Called for each good packet, after the decoder. The packet is valid only during the call. */
  onPacket(listener: (packet: Uint8Array) => void): () => void;
  /** For readings that the decoder cannot know by itself. */
  emit(measurements: readonly Measurement[]): void;
  /** Runs `loop` in the background. If it fails while the link is open, the connection ends with that error. */
  background(loop: () => Promise<void>): void;
  /** Says that `Session.settings` would now give something else. */
  settingsChanged(): void;
  /** While set, missing readings are expected and this is shown as the reason, such as "Downloading a recording." */
  setBusy(reason: string | undefined): void;
}

/** What a connected meter can do beyond giving readings. */
export interface Session {
  /** The meter's serial number, where it tells one. */
  identity?: string;
  /** The declared settings that apply now, with their values and present choices. */
  settings?(): readonly Setting[];
  /** Gets values of the declared type only; an action gets `true`. Fails with the code `refused` if the meter says no. */
  set?(key: string, value: SettingValue, signal?: AbortSignal): Promise<void>;
  /** The console: sends any command, and gives the answer if there is one. */
  command?(text: string, signal?: AbortSignal): Promise<string>;
  memory?: MeterMemory;
  /** Called before the link closes, to hand the meter back. */
  close?(): Promise<void>;
}

/** The channels of a meter with one display. */
export const MAIN_ONLY: readonly ChannelDeclaration[] = [{ name: 'main', label: 'Main' }];
