import { createPinia } from 'pinia';
import { createApp, type Component } from 'vue';
import '../ui/theme.css';
import '../ui/controls.css';
import '../ui/theme';

/** Starts a page with the design system and the stores. */
export function mountPage(root: Component): void {
  createApp(root).use(createPinia()).mount('#app');
}
