// The part of Bluetooth LE that meters need. No call here has a deadline of its own: callers add one.

export interface Advertisement {
  /** The address in lower-case hex. macOS hides addresses, and gives a UUID of its own instead. */
  id: string;
  name: string;
  services: readonly string[];
  makerDataHex: string;
  /** False for a device that the system only remembers. */
  isHeard: boolean;
}

export interface Characteristic {
  takesUnconfirmedWrites: boolean;
  read(): Promise<Uint8Array>;
  write(bytes: Uint8Array, unconfirmed: boolean): Promise<void>;
  onNotification(listener: (bytes: Uint8Array) => void): void;
  setNotifying(on: boolean): Promise<void>;
}

export interface Device {
  connect(): Promise<void>;
  /** Those of one service, by UUID. Empty if the device lacks the service. */
  characteristics(service: string): Promise<ReadonlyMap<string, Characteristic>>;
  onLost(listener: () => void): void;
  /** Also gives up an attempt to connect, and drops all listeners. */
  disconnect(): Promise<void>;
}

/** One user's share of the adapter. */
export interface Radio {
  /** Resolves once the scan runs. A device may be reported many times. */
  startScan(listener: (advertisement: Advertisement, device: Device) => void): Promise<void>;
  stopScan(): Promise<void>;
  release(): void;
}
