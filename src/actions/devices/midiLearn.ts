import type { MidiKey } from '../../music/model/types';
import type { ChannelMessage } from '../../playback/midi/messages';

/** Returns whether it took the message. */
type Learner = (message: ChannelMessage) => boolean;

let learner: Learner | undefined;

/** Incoming messages go to `take` until it takes one, which nothing else then hears. Returns a function that cancels. */
export function learnMessage(take: Learner): () => void {
  learner = take;
  return () => {
    if (learner === take) learner = undefined;
  };
}

/** The next incoming note goes to `heard` alone. Returns a function that cancels. */
export function learnNote(heard: (key: MidiKey) => void): () => void {
  return learnMessage(({ kind, channel, number, value }) => {
    if (kind !== 'note' || value === 0) return false;
    heard({ note: number, channel });
    return true;
  });
}

export function offerToLearner(message: ChannelMessage): boolean {
  const asked = learner;
  const taken = asked?.(message) ?? false;
  if (taken && learner === asked) learner = undefined;
  return taken;
}
