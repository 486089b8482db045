// What the Live view adds to playback: note repeat, and a Record that keeps the whole performance.
import { addPerformance } from '../../music/live/performance';
import { describeBars, songTicks } from '../../music/song/bars';
import { PerformanceLog } from '../../playback/schedule/PerformanceLog';
import type { Run } from '../../playback/schedule/Run';
import type { Transport } from '../../playback/Transport';
import { letGo } from '../../store/live';
import { attempt, notify } from '../../store/notices';
import { closeSignal, currentProject, edit } from '../../store/project';
import { setView, showScreen, useView } from '../../store/view';
import { keepsPerformance, onStroke, placeHeardAt } from './handStrokes';
import { holdStroke } from './noteRepeat';
import { currentPlayer } from './player';

function keep(log: PerformanceLog): void {
  const performance = log.finish();
  if (!performance) return;
  const before = currentProject();
  edit(addPerformance(performance));
  const range = { fromTick: songTicks(before), toTick: songTicks(currentProject()) };
  const hadMutes = before.drums.some(({ muted, solo }) => muted || solo);
  setView({ fill: false });
  notify({
    topic: 'action',
    kind: 'info',
    message: `The performance is now ${describeBars(currentProject(), range)} of the song.${hadMutes ? ' Its mutes and solos are written in, so all drums are back on.' : ''}`,
    action: {
      label: 'Show it',
      run() {
        showScreen('song');
        setView({ loopedBars: undefined, placeTick: range.fromTick });
      },
    },
  });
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
    onPulse: () => current?.log.isOver && end(),
    onEnd() {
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
  useView.subscribe(({ screen }, before) => screen !== before.screen && letGo());
  addEventListener('blur', () => letGo());
}
