import { shallowRef, watch, type Ref } from 'vue';

export function useElementSize(
  element: Readonly<Ref<Element | null | undefined>>,
): Readonly<Ref<{ width: number; height: number }>> {
  const size = shallowRef({ width: 0, height: 0 });
  const observer = new ResizeObserver(([entry]) => {
    if (entry)
      size.value = { width: Math.floor(entry.contentRect.width), height: Math.floor(entry.contentRect.height) };
  });
  watch(element, (target, _, onCleanup) => {
    if (target) observer.observe(target);
    onCleanup(() => observer.disconnect());
  });
  return size;
}
