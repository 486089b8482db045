// What the Live view adds to playback: note repeat, and a Record that keeps the whole performance.
import { addPerformance } from '../../music/live/performance';
import { describeBars, songTicks } from '../../music/song/bars';
import { PPQ } from '../../music/time/meter';
import { barsFrom } from '../../music/time/timeline';
import { PerformanceLog } from '../../playback/schedule/PerformanceLog';
import type { Run } from '../../playback/schedule/Run';
import type { Transport } from '../../playback/Transport';
import { letGo, useLive } from '../../store/live';
import { attempt, dismiss, notify } from '../../store/notices';
import { closeSignal, currentProject, edit, onEdit } from '../../store/project';
import { setView, showScreen, useView } from '../../store/view';
import { keepsPerformance, onStroke, placeHeardAt } from './handStrokes';
import { isFillHeld } from './liveControls';
import { holdStroke } from './noteRepeat';
import { currentPlayer } from './player';

const TOPIC = 'performance';

function keep(log: PerformanceLog): void {
  const performance = log.finish();
  if (!performance) return;
  const before = currentProject();
  edit(addPerformance(performance));
  const range = { fromTick: songTicks(before), toTick: songTicks(currentProject()) };
  const hadMutes = before.drums.some(({ muted, solo }) => muted || solo);
  const stopWatching = onEdit(() => {
    stopWatching();
    dismiss(TOPIC);
  });
  notify({
    topic: TOPIC,
    kind: 'info',
    message: `The performance is now ${describeBars(currentProject(), range)} of the song.${hadMutes ? ' Its mutes and solos are written in, so all drums are back on.' : ''}`,
    action: {
      label: 'Show it',
      run() {
        dismiss(TOPIC);
        showScreen('song');
        setView({ loopedBars: undefined, placeTick: range.fromTick });
      },
    },
  });
}

/** A fill that is not held down runs to the bar line. One tapped within an eighth of it runs to the next. */
function endTappedFill(transport: Transport): void {
  const { fill, screen } = useView.getState();
  const { run } = transport;
  if (!run || !fill || screen !== 'live' || isFillHeld()) return;
  const { fillEndTick } = useLive.getState();
  const fromTick = Math.max(transport.settledTick, run.startTick) + PPQ / 2;
  if (fillEndTick === undefined)
    useLive.setState({ fillEndTick: barsFrom(run.timeline, fromTick).next().value?.endTick ?? run.endTick });
  // Its last strokes may be late, so it stays on a little longer, though it plays no more.
  else if ((transport.tickHeardAt(performance.now()) ?? 0) > fillEndTick + PPQ / 8) setView({ fill: false });
}

function recordPerformances(transport: Transport): void {
  let current: { log: PerformanceLog; closed: AbortSignal } | undefined;
  const begin = (run: Run, settledTick: number): void => {
    if (useView.getState().preview) return;
    current = {
      log: new PerformanceLog(run, settledTick, songTicks(currentProject())),
      closed: closeSignal(),
    };
  };
  const end = (): void => {
    const ended = current;
    current = undefined;
    if (ended && !ended.closed.aborted) attempt(() => keep(ended.log));
  };
  transport.watcher = {
    onBegin: (run) => keepsPerformance() && begin(run, run.startTick),
    onSettled: (tick) => current?.log.settle(tick),
    onPulse() {
      endTappedFill(transport);
      if (current?.log.isOver) end();
    },
    onEnd() {
      if (useView.getState().screen === 'live') setView({ fill: false });
      // One press of Record keeps one performance.
      if (current && keepsPerformance())
        queueMicrotask(() => useView.getState().playing || setView({ recording: false }));
      end();
    },
  };
  onStroke(({ drum, velocity, atMs, input }) => {
    const heard = current && placeHeardAt(atMs, input);
    if (heard) current?.log.strike(drum, velocity, heard.tick);
  });
  useView.subscribe((view, before) => {
    const [wanted, was] = [keepsPerformance(view), keepsPerformance(before)];
    if (wanted === was) return;
    if (current) current.log.endWithBar(!wanted);
    else if (wanted && transport.run) {
      begin(transport.run, transport.settledTick);
      transport.update(transport.snapshot);
    }
    // Elsewhere Record writes hits, which is not what it was pressed for.
    if (was && view.recording) setView({ recording: false });
  });
}

/** Call it when the Live view is shown. It joins the player once. */
export function startLiveSession(): void {
  const transport = currentPlayer()?.transport;
  if (!transport || transport.watcher) return;
  recordPerformances(transport);
  onStroke(holdStroke);
  useView.subscribe(({ screen, fill }, before) => {
    if (before.fill && !fill) useLive.setState({ fillEndTick: undefined });
    if (before.screen !== 'live' || screen === 'live') return;
    letGo();
    setView({ fill: false });
  });
  addEventListener('blur', () => letGo());
}
