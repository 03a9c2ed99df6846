import { BlockList, isIP } from 'node:net';
import { BenchError } from '@shared/errors';

export const LOOPBACK = '127.0.0.1';

export interface Address {
  host: string;
  port: number;
}

export interface Endpoint extends Address {
  protocol: 'tcp' | 'udp';
}

export const isEndpoint = (text: string): boolean => /^(tcp|udp):/i.test(text);

/** Reads `tcp:[HOST:]N` or `udp:[HOST:]N`. An IPv6 host is written in brackets. */
export function parseEndpoint(text: string): Endpoint {
  const [, protocol, ipv6, host, port] = /^(tcp|udp):(?:(?:\[([^\]]+)\]|([\w.-]*)):)?(\d{1,5})$/i.exec(text) ?? [];
  if (!protocol || Number(port) > 65_535) {
    throw new BenchError(
      'usage',
      `"${text}" is not a network port. Write tcp:5025, udp:5025 or tcp:192.168.1.20:5025, with a number up to 65535.`,
    );
  }
  return { protocol: protocol.toLowerCase() as 'tcp' | 'udp', host: ipv6 ?? (host || LOOPBACK), port: Number(port) };
}

/** A listener on `::` sees IPv4 clients as `::ffff:192.168.1.7`. */
const withoutMapping = (host: string): string => host.replace(/^::ffff:(?=\d+\.)/i, '');

export function formatAddress({ host, port }: Address): string {
  const plain = withoutMapping(host);
  return plain.includes(':') ? `[${plain}]:${port}` : `${plain}:${port}`;
}

export const formatEndpoint = (endpoint: Endpoint): string => `${endpoint.protocol}:${formatAddress(endpoint)}`;

/** From addresses and networks such as `192.168.1.0/24`. An empty list allows everyone. */
export function parseAllowList(entries: readonly string[]): (address: string) => boolean {
  const list = new BlockList();
  for (const entry of entries) {
    const [, address = '', bits] = /^([^/]+)(?:\/(\d{1,3}))?$/.exec(entry) ?? [];
    const version = isIP(address);
    const width = version === 4 ? 32 : 128;
    if (version === 0 || Number(bits ?? 0) > width) {
      throw new BenchError(
        'usage',
        `"${entry}" cannot be allowed. Give an address such as 192.168.1.7, or a network such as 192.168.1.0/24.`,
      );
    }
    list.addSubnet(address, Number(bits ?? width), version === 4 ? 'ipv4' : 'ipv6');
  }
  return (address) => {
    const plain = withoutMapping(address);
    const version = isIP(plain);
    return entries.length === 0 || (version !== 0 && list.check(plain, version === 4 ? 'ipv4' : 'ipv6'));
  };
}

/** Takes an address, not a name. */
export const isLoopback = parseAllowList(['127.0.0.0/8', '::1']);
