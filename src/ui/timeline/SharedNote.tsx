import { Unlink } from 'lucide-react';
import type { ReactNode } from 'react';
import { changeOnlyHere } from '../../actions/song/arranging';
import { describeBars, spansOf } from '../../music/song/bars';
import { useProject } from '../../store/project';
import { useView } from '../../store/view';
import { Button } from '../controls/Button';
import { usePattern } from '../hooks/usePattern';

const LISTED_PLACES = 12;

/** Says when an edit of the pattern on show would be heard in more than the place that is selected. */
export function SharedNote(): ReactNode {
  const project = useProject((state) => state.project);
  const selected = useView((view) => view.selectedBars);
  const pattern = usePattern();
  const places = spansOf(project).flatMap(({ pattern: own, section, startTick, endTick }) => {
    if (own === pattern) return [{ fromTick: startTick, toTick: endTick }];
    return section?.fillIn?.pattern === pattern
      ? [{ fromTick: endTick - section.fillIn.lengthTicks, toTick: endTick }]
      : [];
  });
  const [first] = places;
  if (!first) return <small className="shared-note">Not in the song</small>;
  const repeats = Math.ceil((first.toTick - first.fromTick) / pattern.lengthTicks);
  const partSelected =
    selected &&
    selected.fromTick < first.toTick &&
    selected.toTick > first.fromTick &&
    selected.toTick - selected.fromTick < first.toTick - first.fromTick;
  if (places.length === 1 && !(partSelected && repeats > 1)) return null;

  const listed = places.slice(0, LISTED_PLACES).map((place) => describeBars(project, place));
  const where = `“${pattern.name}” plays in ${listed.join(', ')}${places.length > LISTED_PLACES ? ' and more' : ''}.`;
  return (
    <div className="shared-note" title={where}>
      <small>{places.length > 1 ? `In ${places.length} places` : `${repeats} times`}</small>
      <Button
        label="Only here"
        icon={Unlink}
        title={`${where} Give the selected bars a copy of their own`}
        onClick={changeOnlyHere}
      />
    </div>
  );
}
