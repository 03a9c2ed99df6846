import { computed, ref, watchEffect } from 'vue';

const STORAGE_KEY = 'benchlog.theme';
const systemDark = matchMedia('(prefers-color-scheme: dark)');
const systemIsDark = ref(systemDark.matches);
systemDark.addEventListener('change', () => (systemIsDark.value = systemDark.matches));

const chosen = ref(localStorage.getItem(STORAGE_KEY));
addEventListener('storage', () => (chosen.value = localStorage.getItem(STORAGE_KEY)));

/** Watch this to repaint a canvas. */
export const isDark = computed(() => (chosen.value ? chosen.value === 'dark' : systemIsDark.value));

watchEffect(() => (document.documentElement.dataset.theme = isDark.value ? 'dark' : 'light'), { flush: 'sync' });

/** Going back to the system's theme follows the system again. */
export function toggleTheme(): void {
  chosen.value = isDark.value === systemIsDark.value ? (isDark.value ? 'light' : 'dark') : null;
  if (chosen.value) localStorage.setItem(STORAGE_KEY, chosen.value);
  else localStorage.removeItem(STORAGE_KEY);
}

/** A colour of theme.css, such as `--muted`, for drawing on a canvas. */
export function themeColour(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(name).trim();
}

/** The name of the nth channel colour. */
export function seriesColourName(index: number): string {
  return `--series-${index % 8}`;
}
