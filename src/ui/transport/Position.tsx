import { useCallback, useLayoutEffect, useRef, type ReactNode } from 'react';
import { barAt, barInSpan } from '../../music/song/bars';
import { barTicks, beatStarts } from '../../music/time/meter';
import { currentProject, useProject } from '../../store/project';
import { useView } from '../../store/view';
import { usePlayhead, type Playhead } from '../hooks/usePlayhead';

type Words = [place: string, note: string];

const PLAIN_NOTE = 'bar · beat';

function wordsFor({ span, tick, bpm, countingIn }: Playhead): Words | undefined {
  const { meter, lengthTicks } = span.pattern;
  const bar = barTicks(meter);
  const inPass = countingIn ? ((tick % bar) + bar) % bar : tick % lengthTicks;
  const beat = beatStarts(meter).findLastIndex((start) => start <= inPass % bar) + 1;
  // The moment before the music, when there is no count-in, is no beat to count.
  if (countingIn) return Math.ceil(tick) % bar === 0 ? undefined : [`${beat}`, 'count-in'];
  const pass = Math.floor(tick / lengthTicks) + 1;
  // The tempo is shown when a mark, the trainer or another device has moved it.
  const tempo = Math.abs(bpm - currentProject().bpm) > 0.005 ? `${bpm.toFixed(1)} BPM` : undefined;
  if (span.section) return [`${barInSpan(span, tick)}.${beat}`, tempo ?? PLAIN_NOTE];
  return [`${Math.floor(inPass / bar) + 1}.${beat}`, tempo ?? `pass ${pass}`];
}

/** Hidden from screen readers, which it would flood. */
export function Position(): ReactNode {
  const box = useRef<HTMLDivElement>(null);
  const placeTick = useView((view) => (view.mode === 'song' ? view.placeTick : undefined));
  const restingBar = useProject(({ project }) => (placeTick === undefined ? 1 : barAt(project, placeTick)));
  const show = useCallback(
    (playhead?: Playhead) => {
      const words = (playhead && wordsFor(playhead)) ?? [`${restingBar}.1`, PLAIN_NOTE];
      for (const [index, text] of words.entries()) {
        const part = box.current?.children[index];
        if (part && part.textContent !== text) part.textContent = text;
      }
    },
    [restingBar],
  );
  useLayoutEffect(() => show(), [show]);
  usePlayhead(show);
  return (
    <div className="position" ref={box} aria-hidden>
      <b />
      <small />
    </div>
  );
}
