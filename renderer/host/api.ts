import { computed, getCurrentScope, onScopeDispose, ref, shallowRef, watch, type ShallowRef } from 'vue';
import { createClient, type Client, type Contract } from '@shared/api/contract';
import { COMMAND_EVENT, type DesktopBridge, type HostCommand } from '@shared/api/host';
import { BenchError } from '@shared/errors';
import { desktopHost } from './desktop-host';
import type { HostEvents } from './host';
import { webHost } from './web-host';

type Listener = (name: string, payload: unknown) => void;

const listeners = new Set<Listener>();

/** False while a browser has lost its way to the bench. */
export const isConnected = ref(true);

const events: HostEvents = {
  event: (name, payload) => listeners.forEach((listener) => listener(name, payload)),
  connected: (connected) => (isConnected.value = connected),
};
const bridge = (window as { benchlog?: DesktopBridge }).benchlog;
export const host = bridge ? desktopHost(bridge, events) : webHost(events);

/** Set by a feature that needs every reading even while the window is hidden. */
export const listensWhileHidden = ref(false);

const isHidden = ref(document.hidden);
document.addEventListener('visibilitychange', () => (isHidden.value = document.hidden));
const isResting = computed(() => bridge !== undefined && isHidden.value && !listensWhileHidden.value);
watch(isResting, (resting) => bridge?.rest(resting), { immediate: true, flush: 'sync' });

/** A listener added while a component or store is set up goes away with it. */
function onEvent(listener: Listener): () => void {
  const remove = (): void => void listeners.delete(listener);
  listeners.add(listener);
  if (getCurrentScope()) onScopeDispose(remove);
  return remove;
}

async function call(method: string, input: unknown): Promise<unknown> {
  const outcome = await host.call(method, input);
  if ('problem' in outcome) throw new BenchError(outcome.problem.code, outcome.problem.message);
  return outcome.value;
}

/** `api<typeof liveApi>('live')`. Import contracts as types only, which keeps their validation out of the page. */
export function api<C extends Contract>(feature: C['name']): Client<C> {
  return createClient<C>(feature, { call, onEvent });
}

/** State of the bench: fetched now and after a lost connection or a rest, and in between replaced by its event. */
export function mirror<T>(
  fetchState: () => Promise<T>,
  subscribe: (update: (state: T) => void) => void,
): ShallowRef<T | undefined> {
  const state = shallowRef<T>();
  const update = (value: T): void => void (state.value = value);
  subscribe(update);
  const isFollowing = (): boolean => isConnected.value && !isResting.value;
  watch(isFollowing, (following) => following && fetchState().then(update, () => {}), { immediate: true });
  return state;
}

/** For the native menu, the tray and the system. */
export function onCommand(name: string, action: (argument?: string) => void): void {
  onEvent((event, payload) => {
    if (event === COMMAND_EVENT && (payload as HostCommand).name === name) action((payload as HostCommand).argument);
  });
}

/** The system's open dialog. `accept` is like `.csv,.benchlog`. Pass the file to `host.handleOfFile`. */
export function pickFile(accept: string): Promise<File | undefined> {
  return new Promise((resolve) => {
    const input = Object.assign(document.createElement('input'), { type: 'file', accept });
    input.onchange = () => resolve(input.files?.[0]);
    input.oncancel = () => resolve(undefined);
    input.click();
  });
}
