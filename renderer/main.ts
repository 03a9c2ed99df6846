import AppShell from './shell/AppShell.vue';
import { mountPage } from './shell/mount';

mountPage(AppShell);
