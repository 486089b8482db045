import { Close, Content, Portal, Root, Title } from '@radix-ui/react-dialog';
import { X } from 'lucide-react';
import { useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { addDrum } from '../../actions/commands/drum';
import { addBass } from '../../actions/sounds/pitch';
import {
  ARTICULATIONS,
  FAMILY_NAMES,
  type Articulation,
  type DrumFamily,
} from '../../music/maps/articulations';
import { articulationOf } from '../../music/maps/drumArticulation';
import { searchArticulations } from '../../music/maps/searchArticulations';
import { attempt } from '../../store/notices';
import { useProject } from '../../store/project';
import { Button } from '../controls/Button';
import '../controls/modal.css';
import './AddDrumList.css';

const FAMILIES: DrumFamily[] = ['kick', 'snare', 'hat', 'tom', 'cymbal', 'percussion'];
/** What waits behind "Show all": the finer zones of each drum, spare cymbals, and General MIDI's effects. */
const RARE =
  /^(hat\.\w+\.|hat\.(three|quarter|tight)|tom\d\.|(crash2|china|splash|ride2)\.|crash[345]|crash1\.b|ride\.shank|snare\.(flam|drag|roll|off)|track|scratch|metronome|square|slap|zap|whistle|cuica|reverse)/;

const BASS_WORDS = '808 bass sub pitched';

/** Up and down go from the search box through the drums. The grid, in which this is mounted, must not hear keys. */
function stepFocus(event: KeyboardEvent<HTMLElement>): void {
  event.stopPropagation();
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (!step) return;
  event.preventDefault();
  const stops = [...event.currentTarget.querySelectorAll<HTMLElement>('input, .drum-choice')];
  stops[stops.findIndex((stop) => stop === event.target) + step]?.focus();
}

export default function AddDrumList({ onClose }: { onClose(): void }): ReactNode {
  const [opener] = useState(document.activeElement);
  const [query, setQuery] = useState('');
  const [showsAll, setShowsAll] = useState(false);
  const search = useRef<HTMLInputElement>(null);
  const drums = useProject(({ project }) => project.drums);
  const present = new Set(drums.map((drum) => articulationOf(drum).id));
  const isSearching = query.trim() !== '';
  const shown = isSearching
    ? searchArticulations(query)
    : ARTICULATIONS.filter(({ id }) => showsAll || !RARE.test(id));
  const families = isSearching ? [...new Set(shown.map(({ family }) => family))] : FAMILIES;
  const likeliest = isSearching ? shown[0] : undefined;
  const choose = (articulation: Articulation): void => {
    onClose();
    attempt(() => addDrum(articulation.id));
  };
  const showsBass = BASS_WORDS.includes(query.trim().toLowerCase());
  const chooseBass = (): void => {
    onClose();
    attempt(addBass);
  };

  return (
    <Root open onOpenChange={onClose}>
      <Portal>
        <div className="backdrop" />
        <Content
          className="modal drum-list"
          aria-describedby={undefined}
          onKeyDown={stepFocus}
          onOpenAutoFocus={(event) => {
            // On a touch screen the keyboard would cover the list.
            if (matchMedia('(pointer: coarse)').matches) return;
            event.preventDefault();
            search.current?.focus();
          }}
          onCloseAutoFocus={() => opener instanceof HTMLElement && opener.focus()}
        >
          <div className="modal-head">
            <Title>Add a drum</Title>
            <Close asChild>
              <Button label="Close" icon={X} show="icon" className="quiet" />
            </Close>
          </div>
          <form
            onSubmit={(event) => {
              event.preventDefault();
              if (likeliest) choose(likeliest);
              else if (isSearching && showsBass) chooseBass();
            }}
          >
            <input
              ref={search}
              type="search"
              aria-label="Find a drum"
              placeholder="Find a drum: rimshot, half open, choke…"
              value={query}
              onChange={({ target }) => setQuery(target.value)}
            />
            {!isSearching && (
              <Button label="Show all" pressed={showsAll} onClick={() => setShowsAll(!showsAll)} />
            )}
          </form>
          <div className="modal-body">
            {families.map((family) => (
              <div key={family} className={family} role="group" aria-label={FAMILY_NAMES[family]}>
                <h3>{FAMILY_NAMES[family]}</h3>
                {shown
                  .filter((articulation) => articulation.family === family)
                  .map((articulation) => (
                    <button
                      key={articulation.id}
                      type="button"
                      className="drum-choice"
                      data-likeliest={articulation === likeliest || undefined}
                      data-present={present.has(articulation.id) || undefined}
                      title={present.has(articulation.id) ? 'The project has one already' : undefined}
                      onClick={() => choose(articulation)}
                    >
                      {articulation.name}
                    </button>
                  ))}
              </div>
            ))}
            {showsBass && (
              <div className="kick" role="group" aria-label="Pitched">
                <h3>Pitched</h3>
                <button type="button" className="drum-choice" onClick={chooseBass}>
                  808 bass
                </button>
              </div>
            )}
            <p className="aside" role="status">
              {shown.length === 0 &&
                !showsBass &&
                `No drum is called “${query.trim()}”. Add a similar one, and name it in the Drum tab.`}
              {likeliest && `Enter adds ${likeliest.name}.`}
            </p>
          </div>
        </Content>
      </Portal>
    </Root>
  );
}
