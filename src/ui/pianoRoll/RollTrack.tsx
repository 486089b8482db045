import {
  useCallback,
  useEffect,
  useRef,
  type CSSProperties,
  type KeyboardEvent,
  type PointerEvent,
  type ReactNode,
} from 'react';
import { selectCell } from '../../actions/cells';
import { auditionNote } from '../../actions/sounds/pitch';
import type { Row, RowRef } from '../../music/edit/change';
import { removeHit } from '../../music/edit/hits';
import { rowOf } from '../../music/edit/rows';
import { clamp, LIMITS } from '../../music/model/limits';
import type { Drum, Hit, Pitched, Project } from '../../music/model/types';
import { noteName } from '../../music/pitch/noteNames';
import { putNote } from '../../music/pitch/pitchEdits';
import { nextInScale } from '../../music/pitch/scales';
import { barTicks, PPQ } from '../../music/time/meter';
import { exactStepTicks, stepCount } from '../../music/time/steps';
import { attempt } from '../../store/notices';
import { currentProject, edit } from '../../store/project';
import { useView } from '../../store/view';
import { gestureOf } from '../controls/gesture';
import { usePlayhead } from '../hooks/usePlayhead';
import { changeNote, lengthOfSteps, type RollNote } from './rollNotes';

/** A press this near a note's end changes its length. */
const EDGE_PX = 8;

interface Props {
  drum: Drum;
  pitched: Pitched;
  rowRef: RowRef;
  row: Row;
  notes: RollNote[];
  /** The rows on show, from the top. */
  keys: number[];
  gridTicks: number;
  cursorStep: number | undefined;
  /** Asks for a note's row to be on show. */
  onReveal(note: number): void;
}

interface Drag {
  kind: 'move' | 'resize';
  hit: Hit;
  /** As it was when the drag began. Each move starts from it, so the notes that are passed over are left be. */
  project: Project;
  /** The step that was pressed, and the last step and pitch that the pointer was over. */
  fromStep: number;
  step: number;
  pitch: number;
}

const percent = (share: number): string => `${100 * share}%`;

/** The notes. A click adds one, a drag moves it or its end, and a double click or a right click removes it. */
export function RollTrack(props: Props): ReactNode {
  const { drum, pitched, rowRef, row, notes, keys, gridTicks, cursorStep, onReveal } = props;
  const track = useRef<HTMLDivElement>(null);
  const playhead = useRef<HTMLDivElement>(null);
  const drag = useRef<Drag>(undefined);
  const byKeyboard = useRef(false);
  const stepTicks = exactStepTicks(row.lane.stepSize);
  const lastStep = stepCount(row.pattern, row.lane, row.alternate) - 1;
  const select = (step: number): void => selectCell({ drumId: drum.id, step }, false);

  // It copies the playhead of the drum's own row, which knows of fills, alternates and songs.
  usePlayhead(
    useCallback(() => {
      const marker = track.current
        ?.closest('.grid-sheet')
        ?.querySelector<HTMLElement>(`.lane[data-drum="${CSS.escape(drum.id)}"] .playhead`);
      if (!marker || !playhead.current) return;
      playhead.current.style.transform = marker.style.transform;
      playhead.current.hidden = marker.dataset.state !== 'on' || !useView.getState().playing;
    }, [drum.id]),
  );
  useEffect(() => {
    if (byKeyboard.current) track.current?.querySelector<HTMLElement>('[tabindex="0"]')?.focus();
    byKeyboard.current = false;
  });

  const placeOf = ({
    clientX,
    clientY,
  }: {
    clientX: number;
    clientY: number;
  }): { step: number; pitch: number } => {
    const { left, top, width, height } = track.current?.getBoundingClientRect() ?? new DOMRect();
    const key = clamp(Math.floor(((clientY - top) / height) * keys.length), { min: 0, max: keys.length - 1 });
    return {
      step: Math.max(0, Math.floor((((clientX - left) / width) * gridTicks) / stepTicks)),
      pitch: keys[key] ?? pitched.root,
    };
  };
  const add = (step: number, pitch: number): void => {
    const { brushVelocity } = useView.getState();
    edit(putNote(rowRef, step, pitch, brushVelocity), gestureOf('roll'));
    select(step);
    auditionNote(drum, pitch, brushVelocity);
  };
  const remove = (hit: Hit): void => edit(removeHit(rowRef, hit));

  const pressTrack = (event: PointerEvent<HTMLElement>): void => {
    const { step, pitch } = placeOf(event);
    // A finger may be about to scroll, so it adds on lifting.
    const adds = event.type === (event.pointerType === 'touch' ? 'pointerup' : 'pointerdown');
    if (
      !adds ||
      drag.current ||
      event.target !== event.currentTarget ||
      event.button !== 0 ||
      step > lastStep
    )
      return;
    add(step, pitch);
    const project = currentProject();
    const hit = rowOf(project, rowRef).hits.find((found) => found.step === step);
    if (!hit || event.pointerType === 'touch') return;
    drag.current = { kind: 'resize', hit, project, fromStep: step, step, pitch };
    event.currentTarget.setPointerCapture(event.pointerId);
  };
  const pressNote = (event: PointerEvent<HTMLElement>, { hit, pitch }: RollNote): void => {
    if (event.button !== 0) return;
    select(hit.step);
    if (event.altKey) return edit(changeNote(rowRef, hit, { glide: hit.glide ? undefined : true }));
    const { right, width } = event.currentTarget.getBoundingClientRect();
    const kind = right - event.clientX < Math.min(EDGE_PX, width / 3) ? 'resize' : 'move';
    const { step } = placeOf(event);
    drag.current = { kind, hit, project: currentProject(), fromStep: step, step, pitch };
    event.currentTarget.setPointerCapture(event.pointerId);
    auditionNote(drum, pitch, hit.velocity);
  };
  const move = (event: PointerEvent): void => {
    const held = drag.current;
    if (!held) return;
    const { kind, hit, project, fromStep } = held;
    const { step, pitch } = placeOf(event);
    if (step === held.step && (pitch === held.pitch || kind === 'resize')) return;
    const toStep = clamp(hit.step + step - fromStep, { min: 0, max: lastStep });
    const patch =
      kind === 'move'
        ? { step: toStep, pitch }
        : { lengthTicks: lengthOfSteps(step - hit.step + 1, stepTicks) };
    edit(() => changeNote(rowRef, hit, patch)(project), gestureOf('roll'));
    drag.current = { ...held, step, pitch };
    if (kind === 'resize') return;
    // The note is drawn afresh as it passes others, so the track holds the pointer from here on.
    track.current?.setPointerCapture(event.pointerId);
    select(toStep);
    if (pitch !== held.pitch) auditionNote(drum, pitch, hit.velocity);
  };
  const lift = (event: PointerEvent<HTMLElement>): void => {
    if (event.type === 'pointerup') pressTrack(event);
    drag.current = undefined;
  };

  const onKey = (event: KeyboardEvent, note: RollNote, index: number): void => {
    const { key, shiftKey, altKey } = event;
    const { hit } = note;
    const change = (patch: Partial<Hit>): void => edit(changeNote(rowRef, hit, patch), gestureOf('roll'));
    const direction = key === 'ArrowUp' || key === 'ArrowRight' ? 1 : -1;
    if (event.ctrlKey || event.metaKey) return;
    if (key === 'ArrowUp' || key === 'ArrowDown') {
      const semitones = shiftKey ? 12 : 1;
      const pitch =
        shiftKey || altKey
          ? clamp(note.pitch + direction * semitones, LIMITS.note)
          : nextInScale(note.pitch, pitched, direction);
      change({ pitch });
      onReveal(pitch);
      auditionNote(drum, pitch, hit.velocity);
    } else if (key === 'ArrowLeft' || key === 'ArrowRight') {
      const steps = Math.round((note.endTick - note.startTick) / stepTicks);
      const neighbour = notes[index + direction] ?? note;
      if (shiftKey) change({ lengthTicks: lengthOfSteps(steps + direction, stepTicks) });
      else select(neighbour.hit.step);
      onReveal(shiftKey ? note.pitch : neighbour.pitch);
    } else if (key === 'Delete' || key === 'Backspace') remove(hit);
    else if (key.toLowerCase() === 'g') change({ glide: hit.glide ? undefined : true });
    else return;
    event.preventDefault();
    event.stopPropagation();
    byKeyboard.current = true;
  };

  /** Rows are counted from the top. One that is not on show is just past the edge that it lies beyond. */
  const rowIndexOf = (pitch: number): number => {
    const index = keys.indexOf(pitch);
    return index >= 0 ? index : pitch > (keys[0] ?? 0) ? -0.8 : keys.length - 0.2;
  };
  const focusable = notes.find(({ hit }) => hit.step === cursorStep) ?? notes[0];
  const style = {
    '--step': percent(stepTicks / gridTicks),
    '--beat': percent((4 * PPQ) / row.pattern.meter.unit / gridTicks),
    '--bar': percent(barTicks(row.pattern.meter) / gridTicks),
  } as CSSProperties;
  return (
    <div
      ref={track}
      className="track roll-track"
      style={style}
      onPointerDown={(event) => attempt(() => pressTrack(event))}
      onPointerMove={(event) => attempt(() => move(event))}
      onPointerUp={(event) => attempt(() => lift(event))}
      onPointerCancel={lift}
      onContextMenu={(event) => event.preventDefault()}
    >
      {keys.map((key) => (
        <i key={key} className={`roll-row ${key % 12 === pitched.root % 12 ? 'root' : ''}`} />
      ))}
      <div ref={playhead} className="roll-playhead" hidden />
      <svg
        className="roll-glides"
        viewBox={`0 0 ${gridTicks} ${keys.length}`}
        preserveAspectRatio="none"
        aria-hidden
      >
        {notes.map(({ glidesFrom, startTick, pitch }, index) =>
          glidesFrom === undefined ? null : (
            <path
              key={index}
              d={`M${startTick - stepTicks / 2} ${rowIndexOf(glidesFrom) + 0.5}C${startTick} ${rowIndexOf(glidesFrom) + 0.5} ${startTick - stepTicks / 4} ${rowIndexOf(pitch) + 0.5} ${startTick + stepTicks / 4} ${rowIndexOf(pitch) + 0.5}`}
            />
          ),
        )}
      </svg>
      {notes.map((note, index) => {
        const { hit, pitch, startTick, endTick } = note;
        const steps = Number(((endTick - startTick) / stepTicks).toFixed(1));
        const place = {
          left: percent(startTick / gridTicks),
          width: percent((endTick - startTick) / gridTicks),
          top: percent(rowIndexOf(pitch) / keys.length),
          '--velocity': (hit.velocity / LIMITS.velocity.max).toFixed(2),
        } as CSSProperties;
        return (
          <button
            key={index}
            type="button"
            className={`roll-note ${hit.step === cursorStep ? 'chosen' : ''}`}
            style={place}
            tabIndex={note === focusable ? 0 : -1}
            aria-label={`${noteName(pitch)} on step ${hit.step + 1}, ${steps} long${hit.glide ? ', glide' : ''}`}
            title="Drag it, or its end. Double-click removes it, and Alt-click or G makes it glide."
            onPointerDown={(event) => attempt(() => pressNote(event, note))}
            onDoubleClick={() => attempt(() => remove(hit))}
            onContextMenu={() => attempt(() => remove(hit))}
            onKeyDown={(event) => attempt(() => onKey(event, note, index))}
          >
            {noteName(pitch)}
          </button>
        );
      })}
    </div>
  );
}
