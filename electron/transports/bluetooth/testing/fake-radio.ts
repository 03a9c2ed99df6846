/** A device at the level of GATT. `services` lists each one's characteristics, and `calls` fills as it is used. */
export function fakeDevice(id, name, services, advertised = {}) {
  const listeners = new Map();
  const notifying = new Set();
  const characteristic = (uuid) => ({
    takesUnconfirmedWrites: true,
    read: async () => device.answer,
    write: async (bytes, unconfirmed) => {
      device.calls.push(`${unconfirmed ? 'command' : 'request'} ${uuid} ${Buffer.from(bytes).toString('hex')}`);
      device.onWrite?.(bytes);
    },
    onNotification: (listener) => listeners.set(uuid, listener),
    setNotifying: async (on) => {
      device.calls.push(`${on ? 'subscribe' : 'unsubscribe'} ${uuid}`);
      notifying[on ? 'add' : 'delete'](uuid);
    },
  });
  const device = {
    advertisement: { id, name, services: [], makerDataHex: '', isHeard: true, ...advertised },
    calls: [],
    isConnected: false,
    answer: undefined,
    onWrite: undefined,
    connect: async () => void (device.isConnected = true),
    characteristics: async (service) => new Map((services[service] ?? []).map((uuid) => [uuid, characteristic(uuid)])),
    onLost: (listener) => listeners.set('lost', listener),
    disconnect: async () => {
      device.isConnected = false;
      listeners.clear();
    },
    notify: (uuid, bytes) => notifying.has(uuid) && listeners.get(uuid)?.(bytes),
    leave: () => listeners.get('lost')?.(),
  };
  return device;
}

/** The devices in range, which advertise ten times a second while they are not connected. */
export function fakeAir(devices) {
  const air = {
    devices,
    users: 0,
    scans: 0,
    async acquireRadio() {
      air.users++;
      let timer;
      return {
        async startScan(listener) {
          air.scans++;
          const advertise = (device) => device.isConnected || listener(device.advertisement, device);
          timer = setInterval(() => air.devices.forEach(advertise), 100);
        },
        async stopScan() {
          air.scans--;
          clearInterval(timer);
        },
        release: () => void air.users--,
      };
    },
  };
  return air;
}
