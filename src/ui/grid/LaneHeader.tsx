import { memo, type ReactNode } from 'react';
import { patchDrum } from '../../music/edit/drums';
import { VELOCITY } from '../../music/model/create';
import type { Drum } from '../../music/model/types';
import { togglePianoRoll, usePianoRoll } from '../../store/pianoRoll';
import { edit } from '../../store/project';
import { audition } from '../../actions/play/player';
import { selectDrum, showAlternate } from '../../actions/cells';
import { displayed } from '../controls/displayed';
import { alternateLetter } from '../controls/hitWords';

interface Props {
  drum: Drum;
  alternateCount: number;
  shownAlternate: number | undefined;
  /** Such as "14 steps", when the lane is not a plain one. */
  note: string;
}

/** Its buttons are reached with the arrows, since the whole grid is one tab stop. */
export const LaneHeader = memo(function LaneHeader({
  drum,
  alternateCount,
  shownAlternate,
  note,
}: Props): ReactNode {
  const { id, name, muted, solo } = drum;
  const showsNotes = usePianoRoll(({ drumId }) => drumId === id);
  const choose = (): void => {
    audition(drum, VELOCITY.normal);
    selectDrum(id);
  };
  return (
    <div role="rowheader" className="lane-head">
      <i className="drum-light" data-light={id} />
      <button
        type="button"
        tabIndex={-1}
        className="drum-name"
        aria-label={`Audition ${name}`}
        title={`${displayed(name)}: click to hear it and edit it`}
        onClick={choose}
      >
        <span>{name}</span>
        {note && <small>{note}</small>}
      </button>
      {drum.pitched && (
        <button
          type="button"
          tabIndex={-1}
          className="tiny"
          aria-label={`Show the notes of ${name}`}
          title="Open its piano roll"
          aria-pressed={showsNotes}
          onClick={() => togglePianoRoll(id)}
        >
          Notes
        </button>
      )}
      {alternateCount > 0 && (
        <span className="layers">
          {[undefined, ...Array(alternateCount).keys()].map((index) => (
            <button
              key={index ?? -1}
              type="button"
              tabIndex={-1}
              className="tiny"
              data-layer={index ?? -1}
              aria-pressed={index === shownAlternate}
              aria-label={`Show ${index === undefined ? 'main row' : `alternate ${alternateLetter(index)}`} of ${name}`}
              title={index === undefined ? 'Main row' : `Alternate ${alternateLetter(index)}`}
              onClick={() => showAlternate(id, index)}
            >
              {index === undefined ? '•' : alternateLetter(index)}
            </button>
          ))}
        </span>
      )}
      <button
        type="button"
        tabIndex={-1}
        className="tiny mute"
        aria-label={`Mute ${name}`}
        title="Mute"
        aria-pressed={muted}
        onClick={() => edit(patchDrum(id, { muted: !muted }))}
      >
        M
      </button>
      <button
        type="button"
        tabIndex={-1}
        className="tiny solo"
        aria-label={`Solo ${name}`}
        title="Solo"
        aria-pressed={solo}
        onClick={() => edit(patchDrum(id, { solo: !solo }))}
      >
        S
      </button>
    </div>
  );
});
