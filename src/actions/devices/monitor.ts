import { describeMessage } from '../../playback/midi/describeMessage';
import type { Logged } from '../../playback/midi/Monitor';
import { currentPlayer } from '../play/player';

export interface MonitorLine extends Omit<Logged, 'bytes'> {
  words: string;
}

/** Changes whenever the monitor's history does. */
export function monitorSerial(): number {
  return currentPlayer()?.midi?.ports.monitor.serial ?? 0;
}

/** Newest first. */
export function monitorLines(withClock: boolean): MonitorLine[] {
  const logged = currentPlayer()?.midi?.ports.monitor.latest(withClock) ?? [];
  return logged.map(({ bytes, ...line }) => ({ ...line, words: describeMessage(bytes) }));
}

export function clearMonitor(): void {
  currentPlayer()?.midi?.ports.monitor.clear();
}

/** The tempo of the clock that is coming in, if it is followed. */
export function incomingBpm(): number | undefined {
  return currentPlayer()?.midi?.follower.bpm;
}
