import { Notification } from 'electron';
import { limitsApi } from '@shared/api/limits';
import { ICON_PATH, type DesktopFeature } from '../desktop';

/** Notifies from this process, whatever the window does. The page plays the sound, which it can while hidden. */
export const feature: DesktopFeature = (desktop) => {
  // One for each limit. Keeping it also saves its click handler from the garbage collector.
  const shown = new Map<string, Notification>();
  desktop.window.on('focus', () => desktop.window.flashFrame(false));
  desktop.bench.client(limitsApi).on('breached', ({ limitId, message, actions }) => {
    if (!actions.includes('notify')) return;
    if (!desktop.window.isFocused()) desktop.window.flashFrame(true);
    // Linux's notification servers read the body as markup, and the title as text.
    const notification = new Notification({
      title: message,
      body: 'A limit was breached.',
      icon: ICON_PATH,
      silent: true,
    });
    notification.on('click', () => desktop.show());
    shown.get(limitId)?.close();
    shown.set(limitId, notification);
    notification.show();
  });
};
