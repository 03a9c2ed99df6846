import { remoteViewOf } from '../../../workbench/sharing/remote-view';
import type { DesktopFeature } from '../desktop';

export const feature: DesktopFeature = ({ bench }) => {
  void remoteViewOf(bench).enable(async (...given) => (await import('../../web/server')).startWebHost(...given));
};
