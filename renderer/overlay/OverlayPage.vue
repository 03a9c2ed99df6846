<!-- The readings alone on a transparent page, for a browser source in OBS. Its options are in its address. -->
<script setup lang="ts">
import { computed } from 'vue';
import { flagLabel } from '../instruments/flag-labels';
import ReadingDigits from '../instruments/ReadingDigits.vue';
import { useInstruments } from '../instruments/store';

const query = new URLSearchParams(location.search);
const names = query.getAll('instrument');
/** A `#` would end the query, so hexadecimal colours are written without it. */
const colour = (key: string): string | undefined => query.get(key)?.replace(/^[\da-f]{3,8}$/i, '#$&');
const look = {
  fontSize: `${Number(query.get('size')) || 72}px`,
  color: colour('color'),
  backgroundColor: colour('background'),
};

const instruments = useInstruments();
const shown = computed(() =>
  instruments.all
    .filter(({ name }) => names.length === 0 || names.includes(name))
    .map((instrument) => ({
      ...instrument,
      main: instruments.liveOf(instrument.id)?.readings[0],
      stale: instruments.isStale(instrument),
    })),
);
const missing = computed(() => names.filter((name) => !shown.value.some((each) => each.name === name)));
</script>

<template>
  <main>
    <article v-for="{ id, name, main, stale } in shown" :key="id" :aria-label="name" :style="look">
      <header>
        <span>{{ name }}</span>
        <small>{{ stale ? 'NO READING' : main?.flags.map(flagLabel).join(' ') }}</small>
      </header>
      <!-- An audience would take an old value for the present one, however it was dimmed. -->
      <ReadingDigits :reading="stale ? undefined : main" />
    </article>
    <template v-if="instruments.isLoaded">
      <p v-for="name in missing" :key="name">No instrument is called “{{ name }}”.</p>
      <p v-if="shown.length + missing.length === 0">Add an instrument in Benchlog, and it appears here.</p>
    </template>
  </main>
</template>

<style scoped>
main {
  display: flex;
  flex-wrap: wrap;
  gap: 16px;
  padding: 12px;
  color: #fff;
  text-shadow:
    0 0 2px #000,
    0 0 3px #000,
    0 2px 6px #000;
}
article {
  min-width: 5.6em;
  padding: 0.1em 0.2em;
  border-radius: 0.14em;
}
header {
  display: flex;
  gap: 0.6em;
  align-items: baseline;
  justify-content: flex-end;
  font-size: 0.27em;
  font-weight: 600;
  white-space: nowrap;
}
small {
  font-weight: 400;
}
p {
  font-size: 20px;
}
</style>
