import { OWN_KEYS } from '../../../src/music/maps/DrumMap';
import { routeOut } from '../../../src/music/maps/routeOut';
import { VoiceQueue } from '../../../src/playback/audio/VoiceQueue';
import { MidiOutputs } from '../../../src/playback/midi/MidiOutputs';
import { MidiSender } from '../../../src/playback/midi/MidiSender';
import { Transport } from '../../../src/playback/Transport';
import { arrivalOrder } from '../../browser/support/fakeMidi';
import { project } from '../helpers';

export function recordingQueue(list) {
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
export function rig(text, { offsetMs = 0, sendClock = false, ...settings } = {}, startTick = 0) {
  let nowMs = -60;
  const [voices, clicks, sent] = [[], [], []];
  const source = typeof text === 'string' ? project(text) : text;
  const plan = source.song.length > 0 ? { kind: 'song' } : { kind: 'pattern', patternId: 'p1' };
  const snapshot = {
    project: source,
    plan,
    metronome: false,
    countInBars: 0,
    sound: true,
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
  const senderInto = (list) =>
    new MidiSender(
      { send: (bytes, atMs) => list.push({ bytes, ms: Math.round(atMs * 1000) / 1000 + 0, sentMs: nowMs }) },
      { onSent() {}, onFailure() {} },
      () => nowMs,
    );
  let sender = senderInto(sent);
  const outputs = new MidiOutputs({
    bridge: transport.bridge,
    nowMs: () => nowMs,
    window: () => ({ aheadMs: 150, lateMs: 15 }),
  });
  const route = (now) => {
    const device = {
      offsetMs,
      sendClock,
      route: routeOut(OWN_KEYS, now, { carries: ({ output }) => output !== 'sound' }),
    };
    outputs.update({ devices: [device], recording: false }, [sender]);
  };
  const change = (changes) => {
    const next = { ...transport.snapshot, ...changes };
    route(next.project);
    transport.update(next);
  };
  route(source);
  transport.attach(outputs);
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
    change,
    edit: (apply) => change({ project: apply(transport.snapshot.project) }),
    /** From now on, messages go into `list`. */
    changePort(list) {
      sender = senderInto(list);
      change({});
    },
    /** What was sent, in the worst order that a real port may deliver it. */
    arrived: () =>
      arrivalOrder(sent.map((message) => ({ ...message, timestamp: message.ms, sentAt: message.sentMs }))),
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

/** Keys that were struck while down, and those left down. */
export function orderFaults(arrived) {
  const down = new Set();
  const faults = [];
  for (const { bytes, timestamp } of arrived) {
    const key = `channel ${(bytes[0] & 15) + 1} key ${bytes[1]}`;
    if (bytes[0] >> 4 === 9 && down.has(key)) faults.push(`${key} struck while down at ${timestamp}`);
    if (bytes[0] >> 4 === 9) down.add(key);
    if (bytes[0] >> 4 === 8) down.delete(key);
  }
  return [...faults, ...[...down].map((key) => `${key} hangs`)];
}
