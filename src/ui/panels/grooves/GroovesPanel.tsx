import { Drum, Plus, Sparkles, Star, Trash2, X } from 'lucide-react';
import { useCallback, useEffect, useMemo, useRef, useState, type ReactNode } from 'react';
import { counted } from '../../../formats/words';
import { USUAL_DEFAULTS } from '../../../grooves/builtIn';
import { grooveFrom, type Groove } from '../../../grooves/groove';
import { FILTERS, searchGrooves, type Query } from '../../../grooves/search';
import { formatMeter } from '../../../music/time/meter';
import { useGrooveBrowser } from '../../../store/grooveBrowser';
import { currentProject, useProject } from '../../../store/project';
import { useSettings } from '../../../store/settings';
import { usePattern } from '../../hooks/usePattern';
import { Button } from '../../controls/Button';
import { Check } from '../../controls/Check';
import { choicesOf, SelectField } from '../../controls/SelectField';
import { endSketch, startSketch } from '../../../actions/grooveLibrary/sketching';
import { addAsPattern, deleteGrooves, endPreview } from '../../../actions/grooves';
import { DATASET } from '../../../grooves/takes/dataset';
import { AddingProgress, DatasetOffer } from './Adding';
import { GrooveCard } from './GrooveCard';
import { OwnGrooves } from './OwnGrooves';
import { RhythmSketch } from './RhythmSketch';
import { useLibrary } from './useLibrary';
import './grooves.css';

const PAGE_LENGTH = 30;
/** No folder has this name. */
const NO_COLLECTION = '/';

export default function GroovesPanel(): ReactNode {
  const library = useLibrary();
  const pattern = usePattern();
  const bpm = useProject(({ project }) => project.bpm);
  const chosenDefaults = useSettings((settings) => settings.defaultGrooves);
  const [query, setQuery] = useState<Query>({});
  const [suitsTempo, setSuitsTempo] = useState(false);
  const favourites = useSettings((settings) => settings.favouriteGrooves);
  const [onlyFavourites, setOnlyFavourites] = useState(false);
  const [atOwnTempo, setAtOwnTempo] = useState(false);
  const [adapts, setAdapts] = useState(false);
  const [openId, setOpenId] = useState<string>();
  const [shown, setShown] = useState(PAGE_LENGTH);
  const list = useRef<HTMLUListElement>(null);
  const sketch = useGrooveBrowser((state) => state.sketch);
  const chosenCollection = useGrooveBrowser((state) => state.collection);
  const showsOffer = useGrooveBrowser((state) => state.showsOffer);
  const collections = useMemo(
    () => [...new Set(library.map((groove) => groove.collection))].filter(Boolean),
    [library],
  );
  const collection = collections.some((name) => name === chosenCollection || chosenCollection === '')
    ? chosenCollection
    : undefined;
  useEffect(() => endPreview, []);
  useEffect(() => void list.current?.scrollTo(0, 0), [sketch, collection]);

  const refine = useCallback((changes: Query) => {
    setQuery((last) => ({ ...last, ...changes }));
    setShown(PAGE_LENGTH);
    list.current?.scrollTo(0, 0);
  }, []);
  const showLike = useCallback(
    (like: Groove) => {
      endSketch();
      refine({ like, text: '', ...Object.fromEntries(FILTERS.map((key) => [key, ''])) });
    },
    [refine],
  );
  const found = useMemo(
    () =>
      searchGrooves(library, {
        ...query,
        like: sketch ? undefined : query.like,
        sketch,
        collection,
        bpm: suitsTempo ? bpm : undefined,
        among: onlyFavourites ? favourites : undefined,
      }),
    [library, query, sketch, collection, suitsTempo, bpm, onlyFavourites, favourites],
  );
  const values = useMemo(
    () =>
      FILTERS.map((key) =>
        [...new Set(library.map((groove) => groove[key]))]
          .filter(Boolean)
          .sort((a, b) => a.localeCompare(b, 'en', { numeric: true })),
      ),
    [library],
  );
  const meter = formatMeter(pattern.meter);
  const defaultFor = (key: string): Groove | undefined =>
    library.find(({ id }) => id === chosenDefaults[key]) ??
    library.find(({ id }) => id === USUAL_DEFAULTS[key]);
  const starter = defaultFor(meter);

  return (
    <div className="panel-body grooves">
      <div className="controls groove-search">
        <input
          type="search"
          aria-label="Search grooves"
          placeholder="Search: funk, fill, 7/8, cowbell…"
          value={query.text ?? ''}
          onChange={({ target }) => refine({ text: target.value })}
        />
        <Button
          label="By rhythm"
          icon={Drum}
          title="Find a groove by tapping or drawing a kick and snare, or by the backing track"
          pressed={Boolean(sketch)}
          onClick={sketch ? endSketch : startSketch}
        />
      </div>
      {sketch && <RhythmSketch sketch={sketch} />}
      <div className="filters">
        {FILTERS.map((key, index) => (
          <SelectField
            key={key}
            label={`Filter by ${key}`}
            bare
            value={query[key] ?? ''}
            choices={[
              ['', `Any ${key === 'subdivision' ? 'division' : key}`],
              ...choicesOf(values[index] ?? []),
            ]}
            onChange={(value) => refine({ [key]: value })}
          />
        ))}
        <Check label={`Suits ${Math.round(bpm)} BPM`} checked={suitsTempo} onChange={setSuitsTempo} />
      </div>
      {collections.length > 0 && (
        <div className="controls groove-collection">
          <SelectField<string | undefined>
            label="Filter by collection"
            bare
            value={collection === '' ? NO_COLLECTION : collection}
            choices={[
              [undefined, 'Every collection'],
              [NO_COLLECTION, 'Built in, and saved by me'],
              ...choicesOf(collections),
            ]}
            onChange={(name) => useGrooveBrowser.setState({ collection: name === NO_COLLECTION ? '' : name })}
          />
          {collection && (
            <Button
              label="Remove"
              aria-label={`Remove ${collection}`}
              title="Remove this whole collection from the library"
              icon={Trash2}
              onClick={() => {
                useGrooveBrowser.setState({ added: undefined });
                return deleteGrooves(
                  searchGrooves(library, { collection }).map(({ id }) => id),
                  collection,
                );
              }}
            />
          )}
        </div>
      )}
      <div className="controls groove-ways">
        <Button
          label="Favourites"
          icon={Star}
          pressed={onlyFavourites}
          onClick={() => setOnlyFavourites(!onlyFavourites)}
        />
        {query.like && !sketch ? (
          <Button
            label={`Like “${query.like.name}”`}
            icon={X}
            pressed
            onClick={() => refine({ like: undefined })}
          />
        ) : (
          <Button
            label="Like my pattern"
            icon={Sparkles}
            onClick={() =>
              showLike(
                grooveFrom('', '', true, { ...currentProject(), name: pattern.name, patterns: [pattern] }),
              )
            }
          />
        )}
        {starter && (
          <Button
            label={`Basic ${meter}`}
            icon={Plus}
            title={`Add “${starter.name}” as a new pattern`}
            onClick={() => addAsPattern(starter, undefined)}
          />
        )}
      </div>
      <div className="controls spread">
        <span className="aside" role="status">
          {counted(found.length, 'groove')}
        </span>
        <Check label="Hear at its own tempo" checked={atOwnTempo} onChange={setAtOwnTempo} />
        <Check label={`Adapt to ${meter}`} checked={adapts} onChange={setAdapts} />
      </div>
      {onlyFavourites && favourites.length === 0 && (
        <p className="aside">Press a groove’s star to keep it here.</p>
      )}
      <ul
        className="groove-list"
        ref={list}
        aria-label="Grooves found"
        onScroll={({ currentTarget: box }) =>
          box.scrollTop + 2 * box.clientHeight > box.scrollHeight && setShown(shown + PAGE_LENGTH)
        }
      >
        {found.slice(0, shown).map((groove) => (
          <GrooveCard
            key={groove.id}
            groove={groove}
            open={groove.id === openId}
            isDefault={groove.id === openId && defaultFor(groove.meter) === groove}
            adaptTo={adapts ? pattern.meter : undefined}
            atOwnTempo={atOwnTempo}
            onOpen={setOpenId}
            onLike={showLike}
          />
        ))}
      </ul>
      <AddingProgress />
      {(showsOffer || !collections.includes(DATASET.name)) && <DatasetOffer />}
      <OwnGrooves />
    </div>
  );
}
