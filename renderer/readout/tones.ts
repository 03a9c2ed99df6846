/** Each note is a pitch in hertz and a length in seconds. They differ in rhythm too, for a noisy bench. */
const TUNES = {
  saved: [[1320, 0.06]],
  pass: [[1760, 0.15]],
  fail: [
    [330, 0.2],
    [262, 0.3],
  ],
  alarm: [988, 784, 988, 784, 988, 784].map((pitchHz) => [pitchHz, 0.25] as const),
} as const;

const PAUSE_SECONDS = 0.05;
const LOUDNESS = 0.3;

let audio: AudioContext | undefined;

/** The notes are timed by the sound card, because a hidden window's timers are slowed down. */
export function playTune(name: keyof typeof TUNES): void {
  audio ??= new AudioContext();
  void audio.resume();
  let startSeconds = audio.currentTime + PAUSE_SECONDS;
  for (const [frequency, seconds] of TUNES[name]) {
    const oscillator = new OscillatorNode(audio, { type: 'triangle', frequency });
    const volume = new GainNode(audio, { gain: LOUDNESS });
    volume.gain.setTargetAtTime(0, startSeconds + seconds, PAUSE_SECONDS / 5);
    oscillator.connect(volume).connect(audio.destination);
    oscillator.start(startSeconds);
    startSeconds += seconds + PAUSE_SECONDS;
    oscillator.stop(startSeconds);
  }
}
