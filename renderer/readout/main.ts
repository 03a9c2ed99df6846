import { h } from 'vue';
import { mountPage } from '../shell/mount';
import LargeReadout from './LargeReadout.vue';

addEventListener('keydown', ({ key }) => key === 'Escape' && close());
mountPage(() => h(LargeReadout, { instrumentId: decodeURIComponent(location.hash.slice(1)) }));
