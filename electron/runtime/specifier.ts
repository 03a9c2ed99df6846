export interface Specifier {
  name: string;
  options: Record<string, string>;
}

/**
 * Reads sigrok-cli's `name:key=value:key=value`. A colon starts an option only where `key=` follows, so values such
 * as `C:\meter.bin` or a Bluetooth address stay whole. A key without a value is allowed first, and is `true`.
 */
export function parseSpecifier(text: string): Specifier {
  const colon = text.indexOf(':');
  if (colon < 0) return { name: text, options: {} };
  const fields = text.slice(colon + 1).split(/:(?=[a-z][\w-]*=)/i);
  const entries = fields.filter(Boolean).map((field): [string, string] => {
    const equals = field.indexOf('=');
    return equals < 0 ? [field, 'true'] : [field.slice(0, equals), field.slice(equals + 1)];
  });
  return { name: text.slice(0, colon), options: Object.fromEntries(entries) };
}
