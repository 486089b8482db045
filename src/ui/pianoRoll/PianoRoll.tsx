import { ChevronDown, ChevronUp, X } from 'lucide-react';
import { useState, type CSSProperties, type ReactNode } from 'react';
import { auditionNote } from '../../actions/sounds/pitch';
import { patchDrum } from '../../music/edit/drums';
import { rowOf } from '../../music/edit/rows';
import { articulationOf } from '../../music/maps/drumArticulation';
import { VELOCITY } from '../../music/model/create';
import { clamp, LIMITS } from '../../music/model/limits';
import { SCALE_IDS, type Drum, type Pitched } from '../../music/model/types';
import { noteName, PITCH_CLASSES } from '../../music/pitch/noteNames';
import { transposeDrum } from '../../music/pitch/pitchEdits';
import { SCALES } from '../../music/pitch/scales';
import { togglePianoRoll } from '../../store/pianoRoll';
import { edit, useProject } from '../../store/project';
import { rowRef } from '../../store/selection';
import { Button } from '../controls/Button';
import { displayed } from '../controls/displayed';
import { SelectField } from '../controls/SelectField';
import { useSelecting } from '../hooks/useSelecting';
import { keysOf, rollNotesOf } from './rollNotes';
import { RollTrack } from './RollTrack';
import './pianoRoll.css';

const ROWS = { min: 6, max: 15 };
const ROW_PX = { mouse: 16, finger: 26 };
/** The most of the grid's height that the notes take. */
const HEIGHT_SHARE = 0.48;
const SCROLL_ROWS = 3;
const KEY_CHOICES = PITCH_CLASSES.map((name, pitchClass) => [pitchClass, name] as const);
const SCALE_CHOICES = SCALE_IDS.map((id) => [id, SCALES[id].name] as const);

interface Props {
  drum: Drum;
  pitched: Pitched;
  gridTicks: number;
  /** The height of the grid that it is in. */
  roomPx: number;
}

/** The notes of a pitched drum, under the grid's rows and in time with them. */
export default function PianoRoll({ drum, pitched, gridTicks, roomPx }: Props): ReactNode {
  const project = useProject((state) => state.project);
  const view = useSelecting();
  const ref = rowRef(project, view, drum.id);
  const row = rowOf(project, ref);
  const notes = rollNotesOf(row, pitched);
  const allKeys = keysOf(notes, pitched);
  const rowPx = matchMedia('(pointer: coarse)').matches ? ROW_PX.finger : ROW_PX.mouse;
  const rows = clamp(Math.floor((roomPx * HEIGHT_SHARE) / rowPx), ROWS);

  // It is kept as an interval, so the view follows the line when that is transposed.
  const [middleFromRoot, setMiddleFromRoot] = useState(() => {
    const pitches = notes.map(({ pitch }) => pitch - pitched.root);
    return pitches.length > 0 ? (Math.min(...pitches) + Math.max(...pitches)) / 2 : 3;
  });
  const above = allKeys.findIndex((key) => key >= pitched.root + middleFromRoot);
  const highestBottom = allKeys.length - rows;
  const bottom = clamp((above < 0 ? allKeys.length : above) - Math.floor(rows / 2), {
    min: 0,
    max: highestBottom,
  });
  const keys = allKeys.slice(bottom, bottom + rows).reverse();
  const centreOn = (note: number | undefined): void =>
    setMiddleFromRoot((note ?? pitched.root) - pitched.root);
  const scroll = (by: number): void =>
    centreOn(allKeys[clamp(bottom + by, { min: 0, max: highestBottom }) + Math.floor(rows / 2)]);

  /** To the nearest note of that name, so the line stays in its register. */
  const moveToKey = (pitchClass: number): void =>
    edit(transposeDrum(drum, ((pitchClass - (pitched.root % 12) + 18) % 12) - 6));
  return (
    <section
      className={`piano-roll ${articulationOf(drum).family}`}
      aria-label={`Notes of ${drum.name}`}
      style={{ '--roll-rows': rows, '--roll-row': `${rowPx}px` } as CSSProperties}
    >
      <div className="roll-bar">
        <h3>
          <bdi>{displayed(drum.name)}</bdi>
        </h3>
        <SelectField label="Key" value={pitched.root % 12} choices={KEY_CHOICES} onChange={moveToKey} />
        <SelectField
          label="Scale"
          bare
          value={pitched.scale}
          choices={SCALE_CHOICES}
          onChange={(scale) => edit(patchDrum(drum.id, { pitched: { ...pitched, scale } }))}
        />
        <div className="segments roll-octaves">
          {[-12, 12].map((semitones) => (
            <Button
              key={semitones}
              label={semitones < 0 ? 'Octave down' : 'Octave up'}
              title="Moves every note of this drum, in every pattern"
              onClick={() => edit(transposeDrum(drum, semitones))}
            />
          ))}
        </div>
        <Button
          label="Close the notes"
          icon={X}
          show="icon"
          className="quiet"
          onClick={() => togglePianoRoll(drum.id)}
        />
      </div>
      <div className="roll-body">
        <div className="lane-head">
          <div className="roll-scroll">
            <Button
              label="Show higher notes"
              icon={ChevronUp}
              show="icon"
              className="quiet"
              disabled={keys[0] === allKeys.at(-1)}
              onClick={() => scroll(SCROLL_ROWS)}
            />
            <Button
              label="Show lower notes"
              icon={ChevronDown}
              show="icon"
              className="quiet"
              disabled={bottom === 0}
              onClick={() => scroll(-SCROLL_ROWS)}
            />
          </div>
          <div className="roll-keys" aria-hidden>
            {keys.map((key) => (
              <span
                key={key}
                className={PITCH_CLASSES[key % 12]?.length === 2 ? 'black' : ''}
                onPointerDown={() => auditionNote(drum, key, VELOCITY.normal)}
              >
                {noteName(key)}
              </span>
            ))}
          </div>
        </div>
        <RollTrack
          drum={drum}
          pitched={pitched}
          rowRef={ref}
          row={row}
          notes={notes}
          keys={keys}
          gridTicks={gridTicks}
          cursorStep={view.cursor.drumId === drum.id ? view.cursor.step : undefined}
          onReveal={(note) => {
            if (note > (keys[0] ?? LIMITS.note.max) || note < (keys.at(-1) ?? 0)) centreOn(note);
          }}
        />
      </div>
    </section>
  );
}
