import {
  Combine,
  CopyPlus,
  Scissors,
  Sparkle,
  Trash2,
  WandSparkles,
  Zap,
  ZoomIn,
  ZoomOut,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { loopBars } from '../../actions/play/playing';
import * as arranging from '../../actions/song/arranging';
import { endWithSuitedFill, fillEveryChange, removeFill, toggleCrash } from '../../actions/song/filling';
import { requireSelection, selectNothing, selectWholeSong } from '../../actions/song/selecting';
import { describeBars } from '../../music/song/bars';
import { attempt } from '../../store/notices';
import { useProject } from '../../store/project';
import { useView } from '../../store/view';
import { Button } from '../controls/Button';
import { CommandSelect } from '../controls/CommandSelect';
import { SharedNote } from './SharedNote';
import { startNaming } from './timelineKeys';
import { useTimeline, zoomBy } from './timelineState';

/** Everything that can be done to the song, since a small screen has no room for the buttons. */
const COMMANDS: Record<string, () => unknown> = {
  Duplicate: () => arranging.duplicateSelection(),
  Delete: arranging.deleteSelection,
  Cut: arranging.cutBars,
  Copy: arranging.copyBars,
  'Paste after': arranging.pasteBars,
  'Insert the pattern on show': arranging.insertShownPattern,
  'Move earlier': () => arranging.moveSelection(-1),
  'Move later': () => arranging.moveSelection(1),
  Rename: startNaming,
  'Only here': arranging.changeOnlyHere,
  Split: arranging.splitSelection,
  Join: arranging.joinSelection,
  'Loop these bars': () => loopBars(requireSelection()),
  'Export these bars…': arranging.exportSelection,
  'End with a fill that suits': endWithSuitedFill,
  'Remove the fill': removeFill,
  'Crash on or off': toggleCrash,
  'Fill and crash at every change': fillEveryChange,
  'Select all': selectWholeSong,
  'Select nothing': selectNothing,
  'Zoom in': () => zoomBy(2),
  'Show the whole song': () => zoomBy(0),
};
const CHOICES = Object.keys(COMMANDS).map((name) => [name, name] as const);

function SelectionTools(): ReactNode {
  const project = useProject((state) => state.project);
  const selected = useView((view) => view.selectedBars);
  const crashes = selected !== undefined && project.crashes.includes(selected.fromTick);
  return (
    <>
      <small className="selection-words" aria-live="polite">
        {selected && describeBars(project, selected).replace('b', 'B')}
        {selected && <span className="unseen"> selected</span>}
      </small>
      {selected && (
        <div className="segments selection-tools">
          <Button
            label="Duplicate bars"
            icon={CopyPlus}
            show="icon"
            onClick={() => arranging.duplicateSelection()}
          />
          <Button label="Split" icon={Scissors} show="icon" onClick={arranging.splitSelection} />
          <Button label="Join" icon={Combine} show="icon" onClick={arranging.joinSelection} />
          <Button
            label="Crash on the first beat"
            icon={Sparkle}
            show="icon"
            pressed={crashes}
            onClick={toggleCrash}
          />
          <Button
            label="End with a fill"
            icon={Zap}
            show="icon"
            title="End with a fill that suits. Press again for another"
            onClick={endWithSuitedFill}
          />
          <Button label="Delete bars" icon={Trash2} show="icon" onClick={arranging.deleteSelection} />
        </div>
      )}
    </>
  );
}

export function SongTools(): ReactNode {
  const whole = useTimeline(({ zoom }) => zoom === 1);
  const closest = useTimeline(({ zoom, mostZoom }) => zoom >= mostZoom);
  return (
    <div className="song-tools" role="group" aria-label="Song tools">
      <SharedNote />
      <SelectionTools />
      <Button
        label="Fill and crash at every change"
        icon={WandSparkles}
        show="icon"
        className="every-change"
        onClick={fillEveryChange}
      />
      <CommandSelect
        label="Edit the song"
        bare
        prompt="Edit"
        choices={CHOICES}
        onChoose={(name) => attempt(() => COMMANDS[name]?.())}
      />
      <div className="segments song-zoom">
        <Button
          label="See more of the song"
          icon={ZoomOut}
          show="icon"
          className="quiet"
          disabled={whole}
          onClick={() => zoomBy(1 / 2)}
        />
        <Button
          label="See the song closer"
          icon={ZoomIn}
          show="icon"
          className="quiet"
          disabled={closest}
          onClick={() => zoomBy(2)}
        />
      </div>
    </div>
  );
}
