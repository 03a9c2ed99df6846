import { shallowRef } from 'vue';
import { toProblem } from '@shared/errors';

export interface Toast {
  message: string;
  tone: 'info' | 'danger';
  action?: { label: string; run(): void };
}

export interface Question {
  title: string;
  message: string;
  /** The verb on the button. */
  confirmLabel: string;
  danger?: boolean;
}

const TOAST_MS = 5000;

export const toasts = shallowRef<readonly Toast[]>([]);
export const openQuestion = shallowRef<Question & { answer(yes: boolean): void }>();

export function dismissToast(gone: Toast): void {
  toasts.value = toasts.value.filter((each) => each !== gone);
}

/** Errors stay until they are dismissed. */
export function toast(message: string, tone: Toast['tone'] = 'info', action?: Toast['action']): void {
  const shown = { message, tone, action };
  toasts.value = [...toasts.value.filter((each) => each.message !== message).slice(-2), shown];
  if (tone === 'info') setTimeout(() => dismissToast(shown), action ? 2 * TOAST_MS : TOAST_MS);
}

/** Runs what the person asked for, and shows its failure. Gives undefined then. */
export async function attempt<T>(action: () => Promise<T>): Promise<T | undefined> {
  try {
    return await action();
  } catch (error) {
    const { code, message } = toProblem(error);
    if (code !== 'cancelled') toast(message, 'danger');
    return undefined;
  }
}

export function ask(question: Question): Promise<boolean> {
  openQuestion.value?.answer(false);
  return new Promise((resolve) => {
    const answer = (yes: boolean): void => {
      openQuestion.value = undefined;
      resolve(yes);
    };
    openQuestion.value = { ...question, answer };
  });
}

/** A page from another computer's plain http has no clipboard API. */
function copyThroughEvent(text: string): boolean {
  const put = (event: ClipboardEvent): void => {
    event.clipboardData?.setData('text/plain', text);
    event.preventDefault();
  };
  document.addEventListener('copy', put);
  const copied = document.execCommand('copy');
  document.removeEventListener('copy', put);
  return copied;
}

export async function copyText(text: string, confirmation = 'Copied.'): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    if (!copyThroughEvent(text)) return toast('The browser does not allow copying here.', 'danger');
  }
  toast(confirmation);
}
