import { networkInterfaces } from 'node:os';
import type { RemoteLinks } from '@shared/api/sharing';
import { formatAddress, isLoopback, LOOPBACK, type Address } from '../../forwarding/endpoint';
import type { Tokens } from '../../workbench/sharing/remote-view';

/** The links to a host that listens on `bound`: one set for each address that this stands for. */
export function linksTo(bound: Address, tokens: Tokens, interfaces = networkInterfaces()): RemoteLinks[] {
  const outward = Object.values(interfaces)
    .flatMap((addresses) => addresses ?? [])
    .filter(({ family, internal }) => family === 'IPv4' && !internal)
    .map(({ address }) => address);
  const hosts = ['0.0.0.0', '::'].includes(bound.host) ? [...outward, LOOPBACK] : [bound.host];
  return hosts.map((host) => {
    const address = formatAddress({ host, port: bound.port });
    const link = (page: string, token: string): string =>
      `http://${address}/${page}?token=${encodeURIComponent(token)}`;
    return {
      address,
      view: link('', tokens.view),
      overlay: link('overlay.html', tokens.view),
      control: link('', tokens.control),
    };
  });
}

export function describeExposure(boundHost: string): string {
  const rights =
    'see the readings and download the library; the control link also operates the meters and deletes logs.';
  return isLoopback(boundHost)
    ? `Only this computer can connect. A link lets it ${rights}`
    : `Anyone on the network who has a link can ${rights} Nothing is encrypted, so use a network that you trust.`;
}
