import { STATUS } from './messages';

const MONITOR_LENGTH = 200;
const KEPT_BYTES = 16;

export interface Logged {
  serial: number;
  direction: 'in' | 'out';
  bytes: number[];
  /** The name of the port that it went out on. */
  port?: string;
}

/** The latest messages. Clock has a history of its own, so that it cannot push the notes out. */
export class Monitor {
  /** Changes whenever the history does. */
  serial = 0;
  private messages: Logged[] = [];
  private pulses: Logged[] = [];

  log(direction: Logged['direction'], bytes: ArrayLike<number>, port?: string): void {
    const list = bytes[0] === STATUS.clock || bytes[0] === STATUS.activeSensing ? this.pulses : this.messages;
    const kept = Array.from({ length: Math.min(bytes.length, KEPT_BYTES) }, (_, index) => bytes[index] ?? 0);
    if (list.push({ serial: ++this.serial, direction, bytes: kept, port }) > MONITOR_LENGTH) list.shift();
  }

  /** Newest first. */
  latest(withClock: boolean): Logged[] {
    const all = [...this.messages, ...(withClock ? this.pulses : [])];
    return all.sort((a, b) => b.serial - a.serial).slice(0, MONITOR_LENGTH);
  }

  clear(): void {
    this.messages = [];
    this.pulses = [];
    this.serial++;
  }
}
