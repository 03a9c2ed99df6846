<!-- The circuit that the meter takes the part for. -->
<script setup lang="ts">
import { computed } from 'vue';
import { elementOf, modelOf, symbolOf, type Element, type LcrReading } from '@shared/lcr/reading';

const { reading } = defineProps<{ reading: LcrReading }>();

/** Each is 28 wide, from its left lead. */
const SHAPES: Readonly<Record<Element, string>> = {
  C: 'M0 0h11m0-7v14m6-14v14m0-7h11',
  L: 'M0 0h2a3 5 0 0 1 6 0a3 5 0 0 1 6 0a3 5 0 0 1 6 0a3 5 0 0 1 6 0h2',
  R: 'M0 0h3m0-4h22v8h-22zm22 4h3',
};

interface Place {
  x: number;
  y: number;
  labelX: number;
  labelY: number;
}

// prettier-ignore
const LAYOUTS: Readonly<Record<string, { wires: string; places: readonly Place[] }>> = {
  alone: { wires: 'M4 28h32m28 0h32', places: [{ x: 36, y: 28, labelX: 50, labelY: 15 }] },
  series: {
    wires: 'M4 28h12m28 0h12m28 0h12',
    places: [{ x: 16, y: 28, labelX: 30, labelY: 15 }, { x: 56, y: 28, labelX: 70, labelY: 15 }],
  },
  parallel: {
    wires: 'M4 20h24M36 10h-8v20h8M64 10h8v20h-8M72 20h24',
    places: [{ x: 36, y: 10, labelX: 84, labelY: 12 }, { x: 36, y: 30, labelX: 84, labelY: 36 }],
  },
};

const circuit = computed(() => {
  const { main } = reading;
  const [element, model] = [elementOf(main), modelOf(main)];
  const arrangement = element === 'R' || !model ? 'alone' : model;
  const layout = LAYOUTS[arrangement];
  if (!element || !layout) return undefined;
  const parts = layout.places.map((place, index) =>
    index === 0
      ? { ...place, shape: SHAPES[element], label: symbolOf(main) }
      : { ...place, shape: SHAPES.R, label: model === 'series' ? 'ESR' : 'Rp' },
  );
  const description = parts.map(({ label }) => label).join(` in ${arrangement} with `);
  return { wires: layout.wires, parts, description };
});
</script>

<template>
  <svg width="100" height="40" role="img" :aria-label="`Equivalent circuit: ${circuit?.description ?? 'none'}`">
    <template v-if="circuit">
      <path :d="circuit.wires" />
      <template v-for="{ x, y, labelX, labelY, shape, label } in circuit.parts" :key="label">
        <path :d="shape" :transform="`translate(${x} ${y})`" />
        <text :x="labelX" :y="labelY">{{ label }}</text>
      </template>
    </template>
  </svg>
</template>

<style scoped>
path {
  fill: none;
  stroke: currentcolor;
  stroke-linecap: round;
  stroke-linejoin: round;
  stroke-width: 1.5;
}
text {
  fill: var(--muted);
  font-size: 11px;
  text-anchor: middle;
}
</style>
