import { Layers, Pin, Plus, Sparkles, Star, Trash2, Volume2 } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { groupBy } from '../../../formats/groupBy';
import type { Groove } from '../../../grooves/groove';
import { marksOf, VOICE_COUNT, VOICES } from '../../../grooves/shape';
import type { Meter } from '../../../music/model/types';
import { attempt } from '../../../store/notices';
import { setSettings, useSettings } from '../../../store/settings';
import { useView } from '../../../store/view';
import { Button } from '../../controls/Button';
import { GrooveInSong } from '../../songFields';
import { draggableAsMidi } from '../../../actions/export/dragOut';
import { draggableAs } from '../../../actions/song/dragged';
import { grooveMaterial } from '../../../actions/song/grooveMaterial';
import {
  addAsPattern,
  deleteGrooves,
  layerIn,
  toggleFavourite,
  togglePreview,
} from '../../../actions/grooves';

const THUMBNAIL = { width: 112, rowHeight: 9, markWidth: 2.6, mostMarks: 160 };

/** A path for each family: with an element for each stroke, drawing the list took longer than searching it. */
function Thumbnail({ shape }: Groove): ReactNode {
  const { width, rowHeight, markWidth, mostMarks } = THUMBNAIL;
  const outlineOf = ({ at, family, velocity }: ReturnType<typeof marksOf>[number]): string => {
    const height = (2 + ((rowHeight - 3) * velocity) / 127).toFixed(1);
    return `M${(at * width).toFixed(1)} ${(VOICES[family] + 1) * rowHeight - 1}v-${height}h${markWidth}v${height}z`;
  };
  return (
    <svg className="thumbnail" viewBox={`-3 -2 ${width + 6} ${VOICE_COUNT * rowHeight + 3}`} aria-hidden>
      {[...groupBy(marksOf(shape).slice(0, mostMarks), ({ family }) => family)].map(([family, marks]) => (
        <path key={family} className={family} d={marks.map(outlineOf).join('')} />
      ))}
    </svg>
  );
}

interface Props {
  groove: Groove;
  /** Shows its labels and what can be done with it. */
  open: boolean;
  isDefault: boolean;
  adaptTo: Meter | undefined;
  atOwnTempo: boolean;
  onOpen(id: string): void;
  onLike(groove: Groove): void;
}

export const GrooveCard = memo(function GrooveCard({
  groove,
  open,
  isDefault,
  adaptTo,
  atOwnTempo,
  onOpen,
  onLike,
}: Props): ReactNode {
  const { id, name, genre, meter, bpm, feel, subdivision, intensity, slowestBpm, fastestBpm, tags, own } =
    groove;
  const previewing = useView(({ preview }) => preview?.id === id);
  const isFavourite = useSettings(({ favouriteGrooves }) => favouriteGrooves.includes(id));
  const preview = (): void => {
    onOpen(id);
    attempt(() => togglePreview(groove, adaptTo, atOwnTempo));
  };
  const makeDefault = (): void =>
    setSettings({ defaultGrooves: { ...useSettings.getState().defaultGrooves, [meter]: id } });
  return (
    <li
      className={`groove ${open ? 'open' : ''}`}
      {...draggableAsMidi(
        () => ({ groove, adaptTo }),
        draggableAs(() => grooveMaterial(groove, adaptTo)),
      )}
    >
      <button
        type="button"
        className="groove-face"
        aria-pressed={previewing}
        title="Click to hear it"
        onClick={preview}
      >
        <Thumbnail {...groove} />
        <span className="groove-words">
          <b>{name}</b>
          <small>
            {[
              own && (groove.credit ? 'played' : 'mine'),
              genre,
              tags.includes('fill') && 'fill',
              meter,
              `${Math.round(bpm)} BPM`,
            ]
              .filter(Boolean)
              .join(' · ')}
          </small>
        </span>
        {previewing && <Volume2 size={18} aria-hidden />}
      </button>
      <Button
        label={`Favourite ${name}`}
        title={isFavourite ? 'Remove from favourites' : 'Add to favourites'}
        icon={Star}
        show="icon"
        className="quiet favourite"
        pressed={isFavourite}
        onClick={() => toggleFavourite(id)}
      />
      {open && (
        <div className="groove-more">
          <p className="aside">
            {[feel, subdivision, intensity, `${slowestBpm}–${fastestBpm} BPM`, ...tags].join(' · ')}
          </p>
          {groove.credit && <p className="aside">{groove.credit}</p>}
          <div className="controls">
            <Button
              label="Use"
              icon={Plus}
              className="strong"
              title="Add it as a new pattern"
              onClick={() => addAsPattern(groove, adaptTo)}
            />
            <GrooveInSong groove={groove} adaptTo={adaptTo} />
            <Button
              label="Layer in"
              icon={Layers}
              title="Add its hits to the pattern on show"
              onClick={() => layerIn(groove, adaptTo)}
            />
            <Button label="More like this" icon={Sparkles} onClick={() => onLike(groove)} />
            <Button
              label={`Make it my basic ${meter} beat`}
              icon={Pin}
              show="icon"
              pressed={isDefault}
              onClick={makeDefault}
            />
            {own && (
              <Button
                label="Delete groove"
                icon={Trash2}
                show="icon"
                onClick={() => deleteGrooves([id], name)}
              />
            )}
          </div>
        </div>
      )}
    </li>
  );
});
