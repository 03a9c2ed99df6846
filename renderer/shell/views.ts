import { computed, defineAsyncComponent, ref, type Component } from 'vue';

/** An entry of the sidebar. Each `views/NAME/view.ts` exports one as `view`. */
export interface View {
  id: string;
  label: string;
  icon: Component;
  order: number;
  /** Imported when first shown. */
  load(): Promise<{ default: Component }>;
}

export const views = Object.values(import.meta.glob<View>('../views/*/view.ts', { eager: true, import: 'view' }))
  .sort((a, b) => a.order - b.order)
  .map((view) => ({ ...view, component: defineAsyncComponent(view.load) }));

const hash = ref(location.hash);
addEventListener('hashchange', () => (hash.value = location.hash));

/** The address is `#VIEW` or `#VIEW/ARGUMENT`, so a reload stays in place. */
export const currentView = computed(() => views.find(({ id }) => id === hash.value.slice(1).split('/')[0]) ?? views[0]);
export const viewArgument = computed(() => decodeURIComponent(hash.value.split('/')[1] ?? '') || undefined);

export function showView(id: string, argument?: string): void {
  location.hash = argument === undefined ? id : `${id}/${encodeURIComponent(argument)}`;
  hash.value = location.hash;
}
