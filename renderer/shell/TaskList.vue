<script setup lang="ts">
import type { tasksApi, TaskStatus } from '@shared/api/tasks';
import { api, mirror } from '../host/api';
import { attempt } from '../ui/feedback';
import { wholeSecondsText } from '../ui/number-text';

const client = api<typeof tasksApi>('tasks');
const tasks = mirror(client.list, (update) => client.on('changed', update));

function progressText({ fraction, leftMs }: TaskStatus): string {
  const left = leftMs === undefined ? '' : ` · ${wholeSecondsText(leftMs)} left`;
  return fraction === undefined ? '' : `${Math.floor(fraction * 100)}%${left}`;
}
</script>

<template>
  <section v-if="tasks?.length" class="tasks" aria-label="Work in progress">
    <div v-for="task in tasks" :key="task.id" class="row">
      <span class="clip">{{ task.label }}</span>
      <progress v-if="task.fraction === undefined" class="grow" :aria-label="task.label" />
      <progress v-else class="grow" :value="task.fraction" :aria-label="task.label" />
      <span class="muted digits">{{ progressText(task) }}</span>
      <button class="needs-control" @click="attempt(() => client.cancel(task.id))">Cancel</button>
    </div>
  </section>
</template>

<style scoped>
.tasks {
  display: grid;
  gap: 6px;
  padding: 8px 16px;
  border-top: 1px solid var(--line);
  background: var(--surface);
}
</style>
