<script setup lang="ts">
import { attempt } from '../ui/feedback';
import MessageBar from '../ui/MessageBar.vue';
import { loggingClient, useLogging } from './store';

const logging = useLogging();
</script>

<template>
  <MessageBar v-if="logging.active?.alarm" tone="danger">
    <strong>The log is not being saved.</strong> {{ logging.active.alarm.message }} Readings wait in memory, and saving
    resumes by itself.
  </MessageBar>
  <MessageBar v-else-if="logging.active?.warning" tone="warning">{{ logging.active.warning }}</MessageBar>
  <MessageBar v-if="logging.interrupted" tone="warning">
    Benchlog ended while it was logging <strong>{{ logging.interrupted.name }}</strong>. What it had logged is safe.
    <template #actions>
      <button class="primary needs-control" :disabled="logging.isBusy" @click="logging.continueInterrupted">
        Continue the log
      </button>
      <button class="needs-control" @click="attempt(() => loggingClient.dismissInterrupted())">Leave it</button>
    </template>
  </MessageBar>
</template>
