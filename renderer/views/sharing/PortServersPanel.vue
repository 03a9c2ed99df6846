<script setup lang="ts">
import { Cable, Plus } from '@lucide/vue';
import { ref } from 'vue';
import PortServerDialog from './PortServerDialog.vue';
import PortServerRow from './PortServerRow.vue';
import SharingPanel from './SharingPanel.vue';
import { useSharing } from './store';

const sharing = useSharing();
const adding = ref(false);
</script>

<template>
  <SharingPanel :icon="Cable" title="Port servers" purpose="A meter's port, for another computer or program.">
    <template #actions>
      <button v-if="sharing.isAtBench" @click="adding = true"><Plus />Add port server</button>
    </template>
    <PortServerRow v-for="server in sharing.servers" :key="server.id" :server="server" :removable="sharing.isAtBench" />
    <p v-if="!sharing.isAtBench" class="muted">
      A browser cannot add one. On the computer at the bench, use the window or
      <code>benchlog forward /dev/ttyUSB0 --listen tcp:5025</code>.
    </p>
    <p v-else-if="sharing.servers?.length === 0" class="muted">
      Add one, then connect to it with <code>tcp-raw/HOST/PORT</code> or any terminal program.
    </p>
    <PortServerDialog v-if="adding" @close="adding = false" />
  </SharingPanel>
</template>
