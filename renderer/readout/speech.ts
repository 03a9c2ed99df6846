import { defineStore } from 'pinia';
import { shallowReactive, watchEffect } from 'vue';
import { SettlingDetector } from '@shared/settling';
import { listensWhileHidden } from '../host/api';
import { liveClient } from '../instruments/store';
import { toast } from '../ui/feedback';
import { spokenText } from './spoken';

/** Says the settled readings of the chosen instruments, in whichever view. */
export const useSpeech = defineStore('speech', () => {
  const speakers = shallowReactive(new Map<string, { detector: SettlingDetector; lastMs?: number }>());
  watchEffect(() => (listensWhileHidden.value = speakers.size > 0));

  function say(text: string): void {
    const utterance = new SpeechSynthesisUtterance(text);
    utterance.lang = 'en';
    utterance.onerror = ({ error }) => {
      if (error === 'canceled' || error === 'interrupted') return;
      speakers.clear();
      toast('This computer has no voice to speak with. On Linux, install speech-dispatcher and espeak-ng.', 'danger');
    };
    // A queue would end up saying old values.
    if (speechSynthesis.pending || speakers.size === 1) speechSynthesis.cancel();
    speechSynthesis.speak(utterance);
  }

  liveClient.on('updated', (values) => {
    for (const { instrumentId, readings } of values) {
      const [speaker, main] = [speakers.get(instrumentId), readings[0]];
      if (!speaker || !main || main.timeMs === speaker.lastMs) continue;
      speaker.lastMs = main.timeMs;
      if (speaker.detector.add(main)) say(`${speakers.size > 1 ? `${main.instrument}, ` : ''}${spokenText(main)}`);
    }
  });

  function toggle(instrumentId: string): void {
    if (speakers.delete(instrumentId)) return;
    speakers.set(instrumentId, { detector: new SettlingDetector({ followChanges: true }) });
    say('Speaking');
  }

  return { isOn: (instrumentId: string) => speakers.has(instrumentId), toggle };
});
