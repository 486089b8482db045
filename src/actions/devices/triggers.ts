// Learned notes, controllers and program changes that work the transport, Fill, mutes, patterns, knobs or any command.
import type { ChannelMessage } from '../../playback/midi/messages';
import { attempt } from '../../store/notices';
import { setSettings, useSettings } from '../../store/settings';
import type { Trigger } from '../../store/settings/devices';
import { commandById } from '../commands';
import { runCommand } from '../commands/command';
import { turnKnob } from './knobs';
import { learnMessage } from './midiLearn';
import {
  choosePart,
  choosePattern,
  pressFill,
  releaseFill,
  stepPattern,
  toggleMute,
  toggleSolo,
} from '../play/liveControls';
import { stopAtPlace, togglePlaying } from '../play/songPlayback';
import { transportCommands } from '../commands/transport';

/** A controller is a switch that is down from here up. */
const SWITCH_DOWN = 64;
/** A knob or a pedal sends values closer together than this. Further apart, each is a button pressed anew. */
const SWEEP_MS = 250;

export type TriggerAction = Pick<Trigger, 'action' | 'place' | 'command' | 'choice' | 'knob'>;
type Source = Pick<ChannelMessage, 'kind' | 'channel' | 'number'>;

const ACTIONS: Record<
  Exclude<Trigger['action'], 'knob'>,
  (place: number, atMs: number, trigger: Trigger) => void
> = {
  play: togglePlaying,
  start: () => runCommand(transportCommands.start),
  stop: stopAtPlace,
  fill: (_, atMs) => pressFill(atMs),
  next: () => stepPattern(1),
  previous: () => stepPattern(-1),
  pattern: choosePattern,
  part: choosePart,
  mute: toggleMute,
  solo: toggleSolo,
  command(_place, _atMs, { command: id = '', choice }) {
    const command = commandById(id);
    // A choice that was learned in another project may name nothing in this one.
    const isOffered = command?.choices?.().some(([value]) => value === choice) ?? true;
    if (command && isOffered) attempt(() => runCommand(command, choice));
  },
};

const sourceId = ({ kind, channel, number }: Source): string => `${kind} ${channel} ${number}`;

/** By source, what each controller last sent. */
const switches = new Map<string, { value: number; atMs: number }>();

function isDown({ kind, value }: ChannelMessage): boolean {
  return kind === 'program' || value >= (kind === 'note' ? 1 : SWITCH_DOWN);
}

/** Some buttons send 127 on every press and nothing between, while a pedal stays down through many values. */
function isPress(message: ChannelMessage, atMs: number): boolean {
  if (message.kind !== 'control') return isDown(message);
  const last = switches.get(sourceId(message));
  switches.set(sourceId(message), { value: message.value, atMs });
  const wasUp = !last || last.value < SWITCH_DOWN;
  return isDown(message) && (wasUp || (last.value === message.value && atMs - last.atMs > SWEEP_MS));
}

/** Returns whether the message belongs to a trigger, and so is no part of the drumming. */
export function fireTriggers(message: ChannelMessage, atMs: number): boolean {
  const trigger = useSettings.getState().triggers.find((known) => sourceId(known) === sourceId(message));
  if (!trigger) return false;
  const { action, place = 0, knob = 'master' } = trigger;
  if (action === 'knob') turnKnob(knob, place, sourceId(message), message.value, atMs);
  else if (isPress(message, atMs)) ACTIONS[action](place, atMs, trigger);
  else if (action === 'fill' && !isDown(message)) releaseFill(atMs);
  return true;
}

/** Gives an action to the next note, controller or program change. Returns a function that cancels. */
export function learnTrigger(action: TriggerAction, onLearned: () => void): () => void {
  return learnMessage((message) => {
    const { kind, channel, number, value } = message;
    if (kind === 'pressure' || (action.action === 'knob' ? kind !== 'control' : !isDown(message)))
      return false;
    switches.set(sourceId(message), { value, atMs: performance.now() });
    const others = useSettings.getState().triggers.filter((known) => sourceId(known) !== sourceId(message));
    setSettings({ triggers: [...others, { ...action, kind, channel, number }] });
    onLearned();
    return true;
  });
}

export function forgetTrigger(trigger: Trigger): void {
  setSettings({ triggers: useSettings.getState().triggers.filter((known) => known !== trigger) });
}
