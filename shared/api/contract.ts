import type { ZodType } from 'zod';

/**
 * Who may make a request. `view` only reads. `control` changes the bench. `local` also reaches beyond the library, to
 * any file or listening port, and is never granted to a remote client.
 */
export const ACCESS_LEVELS = ['view', 'control', 'local'] as const;
export type Access = (typeof ACCESS_LEVELS)[number];

export interface Request<Input = unknown, Output = unknown> {
  access: Access;
  input: ZodType<Input>;
  /** Only carries the type. */
  output?: Output;
}

export interface Event<Payload = unknown> {
  access: Access;
  /** Only carries the type. */
  payload?: Payload;
}

/** The requests and events of one feature. Everything in them must survive JSON. */
export interface Contract {
  name: string;
  requests: Readonly<Record<string, Request>>;
  events: Readonly<Record<string, Event>>;
}

/** `request('view', z.void()).gives<Thing[]>()` */
export function request<Input>(access: Access, input: ZodType<Input>): { gives<Output>(): Request<Input, Output> } {
  return { gives: () => ({ access, input }) };
}

/** A slow client may miss events, so each should carry a whole state or only say that something changed. */
export function event<Payload>(access: Access = 'view'): Event<Payload> {
  return { access };
}

export function allows(granted: Access, needed: Access): boolean {
  return ACCESS_LEVELS.indexOf(granted) >= ACCESS_LEVELS.indexOf(needed);
}

export type InputOf<R> = R extends Request<infer Input, unknown> ? Input : never;
export type OutputOf<R> = R extends Request<unknown, infer Output> ? Output : never;
export type PayloadOf<E> = E extends Event<infer Payload> ? Payload : never;

/** A feature as its users see it: a function for each request, and `on` for the events. */
export type Client<C extends Contract> = {
  [Name in keyof C['requests']]: (input: InputOf<C['requests'][Name]>) => Promise<OutputOf<C['requests'][Name]>>;
} & {
  on<Name extends keyof C['events'] & string>(
    name: Name,
    listener: (payload: PayloadOf<C['events'][Name]>) => void,
  ): () => void;
};

/** How a host carries requests and events. Their names are `feature.name`. */
export interface Carrier {
  call(method: string, input: unknown): Promise<unknown>;
  onEvent(listener: (name: string, payload: unknown) => void): () => void;
}

export function createClient<C extends Contract>(feature: C['name'], carrier: Carrier): Client<C> {
  const on = (wanted: string, listener: (payload: unknown) => void): (() => void) =>
    carrier.onEvent((name, payload) => name === `${feature}.${wanted}` && listener(payload));
  const member = (name: string | symbol): unknown => {
    // Without this, awaiting a client would take it for a promise.
    if (typeof name !== 'string' || name === 'then') return undefined;
    return name === 'on' ? on : (input: unknown) => carrier.call(`${feature}.${name}`, input);
  };
  return new Proxy({}, { get: (_, name) => member(name) }) as Client<C>;
}
