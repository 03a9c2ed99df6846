<!-- The way on from any view that needs an instrument. -->
<script setup lang="ts">
import { Plus } from '@lucide/vue';
import { attempt } from '../ui/feedback';
import { instrumentsClient, useInstruments } from './store';

const instruments = useInstruments();
</script>

<template>
  <button class="primary needs-control" @click="instruments.startAdding()"><Plus />Add an instrument</button>
  <button class="needs-control" @click="attempt(() => instrumentsClient.addDemoBench())">Try the demo bench</button>
</template>
