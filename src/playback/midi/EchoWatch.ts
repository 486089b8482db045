import { parseMessage, type ChannelMessage } from './messages';

/** What comes back round a cable or a virtual port does so within this. */
const ECHO_MS = 20;
/** A loop through a DAW is slower, and thru would keep it going. */
const THRU_ECHO_MS = 70;
/** Timestamps in and out are not exact. */
const SLACK_MS = 3;
/** A pedal can pass one value twice in quick succession, but not this many in a row. */
const CIRCLING_CONTROLS = 4;
const MEMORY_MS = 2000;

/** `echo` is our own message come back. `suspect` may be, and so is played but not passed on. */
export type Verdict = 'echo' | 'suspect' | 'new';

interface Sent extends ChannelMessage {
  atMs: number;
  /** It had come in, and was passed on. */
  thru: boolean;
  /** How long it took to come back, if it has. */
  roundMs?: number;
}

const sameKey = (a: ChannelMessage, b: ChannelMessage): boolean =>
  a.kind === b.kind && a.channel === b.channel && a.number === b.number;

const isStroke = ({ kind, value }: ChannelMessage): boolean => kind === 'note' && value > 0;

/**
 * Tells what one output sent, come back to the input, from what a player plays. A stroke can match a note that has just
 * gone out, so a match counts only where the output is known to loop: a note and its note-off came back equally late.
 */
export class EchoWatch {
  private sent: Sent[] = [];
  /** Undefined until a note has shown it. */
  private loops: boolean | undefined;
  private judgedUntilMs = -Infinity;
  private matchedControls = 0;
  private passingOn = false;

  noteSent(bytes: number[], atMs: number): void {
    const message = parseMessage(bytes);
    if (!message || !('channel' in message)) return;
    // A note-off may be stamped far ahead, so only the others tell how old the rest are.
    if (message.kind !== 'note' || message.value > 0) {
      while ((this.sent[0]?.atMs ?? Infinity) < atMs - MEMORY_MS) this.sent.shift();
    }
    this.sent.push({ ...message, atMs, thru: this.passingOn });
  }

  /** Marks whatever `send` sends as thru. */
  passOn(send: () => void): void {
    this.passingOn = true;
    send();
    this.passingOn = false;
  }

  /** `sameDevice` is the best guess at a loop until there is evidence. */
  judge(message: ChannelMessage, atMs: number, sameDevice: boolean): Verdict {
    this.noticeMissing(atMs);
    const match = this.sent.find(
      (sent) =>
        // A note passed on can come back twice, by a cable and through a DAW.
        (sent.roundMs === undefined || (sent.thru && isStroke(sent))) &&
        sameKey(sent, message) &&
        sent.value === message.value &&
        atMs > sent.atMs - SLACK_MS &&
        atMs < sent.atMs + THRU_ECHO_MS,
    );
    if (message.kind !== 'note') this.matchedControls = match ? this.matchedControls + 1 : 0;
    if (!match) return 'new';
    const roundMs = (match.roundMs = atMs - match.atMs);
    if (message.kind === 'note' && message.value === 0) this.noticeLoop(match, roundMs);

    if (this.loops === true || (this.loops === undefined && sameDevice && roundMs < ECHO_MS)) return 'echo';
    if (!match.thru) return 'new';
    if (message.kind !== 'note') return this.matchedControls >= CIRCLING_CONTROLS ? 'echo' : 'new';
    return roundMs < ECHO_MS ? 'echo' : 'suspect';
  }

  private noticeLoop(noteOff: Sent, roundMs: number): void {
    const noteOn = this.sent.findLast(
      (sent) => isStroke(sent) && sameKey(sent, noteOff) && sent.atMs < noteOff.atMs,
    );
    // Thru proves nothing: in an even roll, each stroke and its end follow the last as an echo would.
    if (noteOn?.roundMs === undefined || noteOn.thru) return;
    if (Math.abs(noteOn.roundMs - roundMs) < SLACK_MS) this.loops = true;
  }

  /** A loop brings every note back, so one that stayed away shows that there is none. */
  private noticeMissing(nowMs: number): void {
    const untilMs = nowMs - THRU_ECHO_MS;
    const due = this.sent.filter(
      (sent) => isStroke(sent) && sent.atMs > this.judgedUntilMs && sent.atMs <= untilMs,
    );
    if (due.length > 0 && due.every(({ roundMs }) => roundMs === undefined)) this.loops = false;
    this.judgedUntilMs = Math.max(this.judgedUntilMs, untilMs);
  }
}
