// What a player does now, as opposed to what is scheduled.
import type { ControlValue, Route } from '../../music/maps/routeOut';
import { VELOCITY } from '../../music/model/create';
import type { Drum, MidiKey } from '../../music/model/types';
import { controlBytes } from './messages';
import type { MidiSender } from './MidiSender';

const HAND_NOTE_MS = 60;

export function tapNow(sender: MidiSender, key: MidiKey, velocity: number): void {
  const nowMs = sender.nowMs();
  sender.note(key, velocity, nowMs, nowMs + HAND_NOTE_MS);
}

/** A choke that has no key on the route goes as pressure on its cymbal. */
export function strikeNow(
  sender: MidiSender,
  route: Route,
  drum: Drum,
  velocity: number,
  pedal?: number,
): void {
  const key = route.keyOf(drum, pedal);
  if (key) tapNow(sender, key, velocity);
  for (const grabbed of route.grabbedKeys(drum)) {
    sender.send(controlBytes({ kind: 'pressure', ...grabbed, value: 127 }), sender.nowMs());
    sender.send(controlBytes({ kind: 'pressure', ...grabbed, value: 0 }), sender.nowMs() + HAND_NOTE_MS);
  }
}

export function moveNow(sender: MidiSender, route: Route, control: ControlValue): void {
  for (const message of route.messagesFor(control)) {
    if (message.kind === 'choke') tapNow(sender, message, VELOCITY.normal);
    else sender.send(controlBytes(message), sender.nowMs());
  }
}
