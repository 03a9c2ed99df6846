import type { Problem } from './errors';

export interface ChannelDeclaration {
  name: string;
  label: string;
  /** A setting's key; the channel is sent only while that setting is on. */
  enabledBy?: string;
}

export type SettingValue = string | number | boolean;

/** Something on the instrument that can be changed. An `action` is a key to press, and has no value. */
export interface SettingDeclaration {
  key: string;
  label: string;
  type: 'choice' | 'switch' | 'number' | 'action';
  choices?: readonly { value: string; label: string }[];
  /** Of a `number`. */
  unit?: string;
}

/** A setting as it stands now. Its choices are those that the instrument allows now. */
export interface Setting extends SettingDeclaration {
  value?: SettingValue;
}

/** What a protocol offers beyond readings. The interface follows these, never the model. */
export type Ability = 'recordings' | 'saved' | 'console';

/** Why we believe that a driver is right. */
export type Evidence = 'real captures' | 'agrees with sigrok-cli' | 'documents only';

export interface DriverInfo {
  id: string;
  aliases: readonly string[];
  vendor: string;
  model: string;
  protocol: string;
  kind: 'multimeter' | 'lcr' | 'other';
  serialcomm: string;
  /** `serial`, `tcp-raw`, or the start of a connection such as `hid/cp2110` or `bt/owon`. */
  cables: readonly string[];
  /** What to do on the meter so that it talks. */
  advice: string;
  evidence: readonly Evidence[];
  channels: readonly ChannelDeclaration[];
  settings: readonly SettingDeclaration[];
  abilities: readonly Ability[];
}

/** A place where an instrument may be attached. */
export interface PortInfo {
  /** What follows `conn=`. */
  conn: string;
  /** As in `DriverInfo.cables`. */
  cable: string;
  label: string;
  /** `10c4:ea80` */
  usbId?: string;
  maker?: string;
  serialNumber?: string;
}

/** What is needed to connect to an instrument, and is kept between starts. */
export interface InstrumentConfig {
  id: string;
  name: string;
  driver: string;
  conn: string;
  serialcomm?: string;
  /** The cable as last seen, to find it again under another port name. */
  port?: Pick<PortInfo, 'usbId' | 'serialNumber'>;
  /** The meter's own serial number, where it tells one. */
  identity?: string;
}

/** `waiting`: the port is open but no readings come. `ended`: a replay is over. */
export type ConnectionState = 'connecting' | 'live' | 'waiting' | 'disconnected' | 'ended';

export interface TrafficCounts {
  bytes: number;
  packets: number;
  droppedBytes: number;
}

export interface InstrumentStatus extends InstrumentConfig {
  /** Vendor and model. */
  model: string;
  /** `computed` has no cable, as a math channel. */
  kind: DriverInfo['kind'] | 'computed';
  state: ConnectionState;
  problem?: Problem;
  /** A reading older than this is stale. */
  staleAfterMs: number;
  channels: readonly ChannelDeclaration[];
  settings: readonly Setting[];
  abilities: readonly Ability[];
}
