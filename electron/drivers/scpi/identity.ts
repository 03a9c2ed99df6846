export interface Identity {
  maker: string;
  model: string;
  serialNumber?: string;
}

const IDENTITY = /^([A-Za-z][\w .&-]*), ?([\w -]*\d[\w -]*),([\w .,/-]+)$/;

/** Reads an answer to *IDN?. The GDM-825xA leaves out the serial number, and the 34401A gives 0 for it. */
export function readIdentity(message: string): Identity | undefined {
  const [, maker, model, rest] = (message.length <= 200 && IDENTITY.exec(message)) || [];
  if (!maker || !model || !rest) return undefined;
  const [serialNumber = '', firmware] = rest.split(',').map((field) => field.trim());
  return { maker, model: model.trim(), serialNumber: firmware && /[^0]/.test(serialNumber) ? serialNumber : undefined };
}
