import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { isIP } from 'node:net';
import { hostname } from 'node:os';
import { isLoopback } from '../../forwarding/endpoint';
import type { Tokens } from '../../workbench/sharing/remote-view';
import { Refusal } from './refusal';

/** What a request has shown. The cookie opens only the pages, and no token gives more than `control`. */
export type Pass = 'pages' | keyof Tokens;

const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
const isSame = (given: string, secret: string): boolean => timingSafeEqual(digest(given), digest(secret));

function parseUrl(text: string): URL | undefined {
  try {
    return new URL(text);
  } catch {
    return undefined;
  }
}

export interface GateOptions {
  tokens: Tokens;
  port: number;
  isExposed: boolean;
  hostNames: readonly string[];
}

/** Decides who is let in, for every route and socket alike. */
export class Gate {
  private readonly names: readonly string[];

  constructor(private readonly options: GateOptions) {
    const { isExposed, hostNames } = options;
    const own = isExposed ? [hostname(), `${hostname().split('.')[0]}.local`] : [];
    this.names = ['localhost', ...own, ...hostNames].map((name) => name.toLowerCase());
  }

  /**
   * Scripts and fonts are fetched without the link's token, so they need a cookie. Browsers send a cookie to every
   * port of a host, which is why it is not the token itself.
   */
  cookieFor(pass: keyof Tokens): string {
    const { port, tokens } = this.options;
    return `benchlog-${port}-${pass}=${digest(`pages ${tokens[pass]}`).toString('base64url')}`;
  }

  /** Throws a Refusal for whoever is not let in. */
  admit({ url: target = '', headers }: Pick<IncomingMessage, 'url' | 'headers'>): { pass: Pass; url: URL } {
    const host = /^[\w.:[\]-]+$/.test(headers.host ?? '') ? headers.host : '';
    const url = host && target.startsWith('/') ? parseUrl(`http://${host}${target}`) : undefined;
    if (!url || !this.isOwnName(url.hostname)) {
      throw new Refusal(403, 'Benchlog does not answer to this name. Use its address, or serve with --allow-host.');
    }
    if (headers.origin !== undefined && parseUrl(headers.origin)?.host !== url.host) {
      throw new Refusal(403, "Pages of other sites may not use Benchlog. Open Benchlog's own link.");
    }
    const { tokens } = this.options;
    const token = /^bearer (.+)$/i.exec(headers.authorization ?? '')?.[1] ?? url.searchParams.get('token');
    const cookies = (headers.cookie ?? '').split(/; */);
    for (const pass of ['view', 'control'] as const) {
      if (token !== null && isSame(token, tokens[pass])) return { pass, url };
      if (token === null && cookies.some((cookie) => isSame(cookie, this.cookieFor(pass))))
        return { pass: 'pages', url };
    }
    throw tokenNeeded();
  }

  /** A hostile site can point a name of its own at this computer, but it cannot make an address its own. */
  private isOwnName(name: string): boolean {
    const address = name.replace(/^\[(.*)\]$/, '$1');
    return this.names.includes(name) || (isIP(address) !== 0 && (this.options.isExposed || isLoopback(address)));
  }
}

export function tokenNeeded(): Refusal {
  return new Refusal(401, 'The token is missing or no longer valid. Open the whole link that Benchlog shows.');
}
