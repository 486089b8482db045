import type { Ticks } from '../../music/model/types';
import { barAt, barStart, songTicks } from '../../music/song/bars';
import type { TickRange } from '../../music/time/timeline';
import { sayDone } from '../../store/notices';
import { currentProject } from '../../store/project';
import { setView, showBarAt, useView } from '../../store/view';
import { playheadNow } from './playhead';
import { playFrom, stopPlaying } from './player';

let forgetEnding: (() => void) | undefined;

function startSong(): void {
  forgetEnding?.();
  playFrom(useView.getState().placeTick);
  // A song that runs out starts from the top next time.
  forgetEnding = useView.subscribe(({ playing, loopedBars }) => {
    if (playing) return;
    forgetEnding?.();
    setView({ placeTick: loopedBars?.fromTick ?? 0 });
  });
}

/** Stops, and leaves the song's place on the bar that was sounding. */
export function stopAtPlace(): void {
  const project = currentProject();
  const heard = playheadNow();
  forgetEnding?.();
  stopPlaying();
  if (heard?.songTick !== undefined && !heard.countingIn)
    setView({ placeTick: barStart(project, barAt(project, heard.songTick)) });
}

/** Moves the song's place, and playback and the grid with it. A selection elsewhere is let go, as is a loop behind it. */
export function goTo(tick: Ticks): void {
  const { playing, loopedBars, selectedBars, preview } = useView.getState();
  const placeTick = tick < songTicks(currentProject()) ? tick : 0;
  if (preview) stopPlaying();
  const selected = selectedBars && placeTick >= selectedBars.fromTick && placeTick < selectedBars.toTick;
  setView({ mode: 'song', placeTick, selectedBars: selected ? selectedBars : undefined });
  showBarAt(placeTick);
  if (loopedBars && placeTick >= loopedBars.toTick) {
    setView({ loopedBars: undefined });
    sayDone(`Loop is off, since bar ${barAt(currentProject(), placeTick)} lies past it.`);
  }
  if (playing && !preview) startSong();
}

export function playSongFrom(tick: Ticks): void {
  goTo(tick);
  if (!useView.getState().playing) startSong();
}

/** Loops a range of the song. If playback is outside it, Play starts there, and a song that is playing goes there. */
export function loopBars(loopedBars: TickRange): void {
  const { placeTick, playing } = useView.getState();
  const tick = playheadNow()?.songTick ?? placeTick;
  const inside = tick >= loopedBars.fromTick && tick < loopedBars.toTick;
  setView({ loopedBars, mode: 'song', placeTick: inside ? placeTick : loopedBars.fromTick });
  // From past the loop, playback goes back at the next bar line by itself. From before it, the wait could be minutes.
  if (playing && barAt(currentProject(), tick) < barAt(currentProject(), loopedBars.fromTick) - 1)
    goTo(loopedBars.fromTick);
}

/** Loops the selected bars, or the whole song. */
export function toggleLoop(): void {
  const { loopedBars, selectedBars } = useView.getState();
  if (loopedBars) setView({ loopedBars: undefined });
  else loopBars(selectedBars ?? { fromTick: 0, toTick: Infinity });
}

export function togglePlaying(): void {
  const { playing, mode } = useView.getState();
  if (playing) stopAtPlace();
  else if (mode === 'song') startSong();
  else playFrom();
}
