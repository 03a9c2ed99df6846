<script setup lang="ts">
import ViewFrame from '../../ui/ViewFrame.vue';
import MqttPanel from './MqttPanel.vue';
import PortServersPanel from './PortServersPanel.vue';
import RemoteViewPanel from './RemoteViewPanel.vue';
import { useSharing } from './store';

const sharing = useSharing();
</script>

<template>
  <ViewFrame title="Sharing">
    <div v-if="sharing.status" class="stack panels">
      <RemoteViewPanel :status="sharing.status" />
      <p v-if="sharing.isViewOnly" class="muted">
        This link can only view. Port servers and MQTT need the control link.
      </p>
      <template v-else>
        <PortServersPanel />
        <MqttPanel />
      </template>
    </div>
  </ViewFrame>
</template>

<style scoped>
.panels {
  max-width: 1100px;
}
</style>
