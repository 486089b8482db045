import type { Route } from '../../music/maps/routeOut';
import { routeControls, type SentControl } from '../../music/maps/sentBetween';
import type { Ticks } from '../../music/model/types';
import type { Control } from '../../music/notes/controlsBetween';
import { spansFrom } from '../../music/time/timeline';
import { controlBytes } from '../midi/messages';
import { ORDER_GAP_MS, type MidiSender } from '../midi/MidiSender';
import type { Run } from './Run';

/** Of one controller's values that are closer than this, the later stands for both, so they never queue up. */
const CLOSEST_MS = 3;

/** One that `restates` a value is sent only if the device has another. */
type Due = SentControl & { restates?: boolean };

/** Names the controller or the key. */
function streamOf(control: SentControl): string {
  return controlBytes(control).slice(0, 2).join();
}

/** What a control goes back to if it must not outlast playback, as a lock and pressure on a key must not. */
function restingValueOf({ kind, value, restingValue }: SentControl): number | undefined {
  return kind === 'pressure' && value > 0 ? 0 : restingValue;
}

/** Controllers and key pressure for one output, each just before the notes on its tick. */
export class ControlFeed {
  /** By stream, the last that was sent. */
  private readonly latest = new Map<string, SentControl>();
  /** From timeline ticks to the song's. Undefined whenever the values in force must be stated afresh. */
  private songOffsetTicks: Ticks | undefined;

  constructor(
    private readonly run: Run,
    private readonly sender: MidiSender,
    private readonly route: () => Route,
    private readonly stampOf: (tick: Ticks) => number,
  ) {}

  /** `controls` are those of the window. */
  send(controls: SentControl[], fromTick: Ticks, toTick: Ticks): void {
    const all = [...this.restated(fromTick, toTick), ...controls].sort((a, b) => a.tick - b.tick);
    for (const due of this.thinned(all)) {
      const known = this.latest.get(streamOf(due));
      if (due.restates && known && (known.value === due.value || known.restingValue !== undefined)) continue;
      this.sendOne(due, this.stampOf(due.tick) - ORDER_GAP_MS);
    }
  }

  /** The next `send` begins with the values then in force. */
  restate(): void {
    this.songOffsetTicks = undefined;
  }

  /** After a change: undoes the locks that it has removed, since nothing else now will. */
  revise(controlsAt: (tick: Ticks) => SentControl[]): void {
    this.undo(
      (sent) =>
        !controlsAt(sent.tick).some(
          (now) => streamOf(now) === streamOf(sent) && restingValueOf(now) !== undefined,
        ),
    );
  }

  /** Puts locked controllers back and lets go of pressed keys, after the notes that are already on their way. */
  undo(chosen: (sent: SentControl) => boolean = () => true): void {
    const atMs = this.sender.busyUntilMs + ORDER_GAP_MS;
    for (const sent of [...this.latest.values()]) {
      const value = restingValueOf(sent);
      if (value !== undefined && chosen(sent))
        this.sendOne({ ...sent, value, restingValue: undefined }, atMs);
    }
  }

  private sendOne(control: SentControl, atMs: number): void {
    this.latest.set(streamOf(control), control);
    this.sender.sendInOrder(streamOf(control), controlBytes(control), atMs);
  }

  /** The values in force wherever the window jumps into the song: at a start, and at each lap of a loop. */
  private restated(fromTick: Ticks, toTick: Ticks): Due[] {
    const controls: Control[] = [];
    for (const { startTick, section } of spansFrom(this.run.timeline, fromTick)) {
      if (startTick >= toTick) break;
      const offsetTicks = section ? section.songTick - startTick : 0;
      if (offsetTicks !== this.songOffsetTicks)
        controls.push(...this.run.controlsInForce(Math.max(fromTick, startTick)));
      this.songOffsetTicks = offsetTicks;
    }
    return routeControls(controls, this.route()).map((control) => ({ ...control, restates: true }));
  }

  private thinned(all: Due[]): Due[] {
    const nextMs = new Map<string, number>();
    const standsAlone = (due: Due): boolean => {
      const [stream, atMs] = [streamOf(due), this.stampOf(due.tick)];
      if (atMs > (nextMs.get(stream) ?? Infinity) - CLOSEST_MS) return false;
      nextMs.set(stream, atMs);
      return true;
    };
    return all.toReversed().filter(standsAlone).reverse();
  }
}
