import { VoiceQueue } from '../../../src/playback/audio/VoiceQueue';
import { MidiSender } from '../../../src/playback/midi/MidiSender';
import { Transport } from '../../../src/playback/Transport';
import { project } from '../helpers';

function recordingQueue(list) {
  const start = (strike) => {
    const voice = {
      note: strike.drum.note,
      velocity: strike.velocity,
      seconds: strike.seconds,
      chokedAt: Infinity,
    };
    list.push(voice);
    return {
      endSeconds: strike.seconds + 2,
      chokeAt: (seconds) => (voice.chokedAt = seconds),
      cancel: () => list.splice(list.indexOf(voice), 1),
    };
  };
  return new VoiceQueue({ soundOf: () => 1, start });
}

/** A transport on a clock that the test turns. Both clocks read the same, and the music starts at time 0. */
export function rig(text, settings = {}, startTick = 0) {
  let nowMs = -60;
  const [voices, clicks, sent] = [[], [], []];
  const source = project(text);
  const plan = source.song.length > 0 ? { kind: 'song' } : { kind: 'pattern', patternId: 'p1' };
  const snapshot = {
    project: source,
    plan,
    metronome: false,
    countInBars: 0,
    sound: true,
    aheadMs: 150,
    offsetMs: 0,
    sendClock: false,
    ...settings,
  };
  const transport = new Transport(
    {
      voices: recordingQueue(voices),
      clicks: recordingQueue(clicks),
      earliestSeconds: () => nowMs / 1000,
      nowMs: () => nowMs,
    },
    snapshot,
  );
  const sender = new MidiSender(
    { send: (bytes, atMs) => sent.push({ bytes, ms: Math.round(atMs * 1000) / 1000 + 0, sentMs: nowMs }) },
    { onSent() {}, onFailure() {} },
  );
  sender.busyUntilMs = sender.deafUntilMs = nowMs;
  transport.setSender(sender);
  transport.start(startTick);
  const rounded = (list) => list.map(({ seconds }) => Math.round(seconds * 1000) + 0).sort((a, b) => a - b);
  return {
    transport,
    voices,
    clicks,
    sent,
    /** Pulses every 20 ms until then. */
    runTo(ms) {
      while (nowMs < ms) {
        nowMs = Math.min(ms, nowMs + 20);
        transport.pulse();
      }
    },
    freezeTo: (ms) => (nowMs = ms),
    change: (changes) => transport.update({ ...transport.snapshot, ...changes }),
    edit: (apply) => transport.update({ ...transport.snapshot, project: apply(transport.snapshot.project) }),
    heardMs: (note) =>
      rounded(voices.filter((voice) => voice.note === note && voice.seconds * 1000 <= nowMs + 1e-6)),
    clickMs: () => rounded(clicks.filter(({ seconds }) => seconds * 1000 <= nowMs + 1e-6)),
    sentMs: (note) =>
      sent
        .filter(({ bytes, ms }) => bytes[0] >> 4 === 9 && bytes[1] === note && ms <= nowMs)
        .map(({ ms }) => Math.round(ms))
        .sort((a, b) => a - b),
  };
}
