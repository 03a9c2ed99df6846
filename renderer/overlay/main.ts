import { mountPage } from '../shell/mount';
import OverlayPage from './OverlayPage.vue';

// A dark colour scheme would give the page an opaque canvas.
document.documentElement.style.colorScheme = 'normal';
document.body.style.background = 'transparent';
mountPage(OverlayPage);
