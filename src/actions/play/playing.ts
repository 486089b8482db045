import { songSpans } from '../../music/time/timeline';
import { currentProject } from '../../store/project';
import { setView, useView } from '../../store/view';
import { player } from './player';

export function playFromSection(index: number): void {
  setView({ mode: 'song', preview: undefined });
  player.play(songSpans(currentProject())[index]?.startTick ?? 0);
}

/** A song plays from its top, or from the start of its loop. */
export function togglePlaying(): void {
  const { playing, mode, loop } = useView.getState();
  if (playing) player.stop();
  else if (mode === 'song') playFromSection(loop?.first ?? 0);
  else player.play();
}
