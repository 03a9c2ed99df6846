<script setup lang="ts">
import { Moon, Plus, Sun } from '@lucide/vue';
import logo from '../../resources/icon.svg';
import ConnectionState from '../instruments/ConnectionState.vue';
import { useInstruments } from '../instruments/store';
import { isDark, toggleTheme } from '../ui/theme';
import ExtensionSlot from './ExtensionSlot.vue';
import { currentView, views } from './views';

const instruments = useInstruments();
</script>

<template>
  <aside class="sidebar" aria-label="Bench">
    <div class="brand">
      <img :src="logo" alt="" />
      <strong class="grow">Benchlog</strong>
      <button class="icon" :aria-label="isDark ? 'Use the light theme' : 'Use the dark theme'" @click="toggleTheme">
        <component :is="isDark ? Sun : Moon" />
      </button>
    </div>
    <nav aria-label="Views">
      <a
        v-for="view in views"
        :key="view.id"
        class="entry"
        :href="`#${view.id}`"
        :aria-current="view === currentView ? 'page' : undefined"
      >
        <component :is="view.icon" /><span>{{ view.label }}</span>
      </a>
    </nav>
    <section class="instruments" aria-labelledby="instruments-title">
      <h2 id="instruments-title">Instruments</h2>
      <a v-for="instrument in instruments.all" :key="instrument.id" class="entry" href="#live">
        <span class="swatch" :style="{ background: `var(${instruments.colourName(instrument.id)})` }" />
        <span class="grow clip">{{ instrument.name }}</span>
        <ConnectionState :instrument="instrument" />
      </a>
      <button class="quiet entry needs-control" @click="instruments.startAdding()"><Plus />Add instrument</button>
    </section>
    <div class="foot"><ExtensionSlot name="sidebar" /></div>
  </aside>
</template>

<style scoped>
.sidebar {
  display: flex;
  flex-direction: column;
  gap: 14px;
  padding: 12px 10px;
  overflow: auto;
  border-right: 1px solid var(--line);
  background: var(--surface);
}
.brand {
  display: flex;
  gap: 8px;
  align-items: center;
  padding-left: 6px;
  font-size: 15px;
}
.brand img {
  width: 24px;
}
.entry {
  display: flex;
  gap: 9px;
  align-items: center;
  justify-content: flex-start;
  width: 100%;
  min-height: 32px;
  padding: 0 10px;
  border: 0;
  border-radius: 6px;
  color: inherit;
  font-weight: 500;
  text-decoration: none;
}
.entry:hover {
  background: var(--sunken);
}
.entry[aria-current] {
  background: var(--accent-soft);
  color: var(--accent);
  font-weight: 600;
}
button.entry {
  color: var(--accent);
}
h2 {
  padding: 0 10px 4px;
  color: var(--muted);
  font-size: 11px;
  letter-spacing: 0.04em;
  text-transform: uppercase;
}
.swatch {
  margin: 3px;
}
.foot {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 8px;
  margin-top: auto;
}
@media (max-width: 700px) {
  .sidebar {
    gap: 0;
    padding: 4px;
    border-right: 0;
    border-bottom: 1px solid var(--line);
  }
  .brand,
  .instruments {
    display: none;
  }
  nav {
    display: flex;
  }
  nav .entry {
    flex: 1 1 auto;
    flex-direction: column;
    gap: 1px;
    width: auto;
    padding: 5px 3px;
    font-size: 10px;
    white-space: nowrap;
  }
}
</style>
