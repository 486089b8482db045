import { LocateFixed, Pencil, SquareDashedMousePointer, ZoomIn, ZoomOut } from 'lucide-react';
import type { ReactNode } from 'react';
import { brushCommands, canvasCommands } from '../../actions/commands/canvas';
import { counted } from '../../formats/words';
import { barCount } from '../../music/edit/patterns';
import type { Pattern } from '../../music/model/types';
import { MAX_CYCLE_PASSES, passesUntilLanesMeet } from '../../music/notes/cycle';
import { formatMeter } from '../../music/time/meter';
import { useView } from '../../store/view';
import { CommandButton } from '../controls/CommandButton';
import { lazyPart } from '../controls/lazyPart';
import { Menu } from '../controls/Menu';
import { Popover } from '../controls/Popover';
import { PHONE, useMediaQuery } from '../hooks/useMediaQuery';
import { useGridPattern } from '../hooks/usePattern';
import { ScoreButton, ScoreToolsPart } from '../score';
import './gridTools.css';

const LengthFields = lazyPart(async () => ({
  default: (await import('../controls/LengthFields')).LengthFields,
}));
const BRUSHES = Object.values(brushCommands);

function meetingWords(pattern: Pattern): string {
  const passes = passesUntilLanesMeet(pattern);
  if (passes === Infinity) return `Rows meet after over ${MAX_CYCLE_PASSES} passes`;
  return passes > 1 ? `Rows meet again after ${counted(passes * barCount(pattern), 'bar')}` : '';
}

/** The score's switch and tools, and Follow and zoom wherever there is more music than fits. */
export function ViewTools(): ReactNode {
  const pattern = useGridPattern();
  const isPhone = useMediaQuery(PHONE);
  const isPlain = useView(
    ({ mode, zoom, follow, score }) => mode === 'pattern' && zoom === 1 && follow && !score,
  );
  const practising = useView(({ screen }) => screen === 'practice');
  const fits = isPlain && !isPhone && barCount(pattern) <= 1 && passesUntilLanesMeet(pattern) === 1;
  return (
    <div className="view-tools">
      <ScoreToolsPart />
      {!practising && <ScoreButton />}
      {!fits && (
        <>
          <CommandButton
            command={canvasCommands.follow}
            label="Follow"
            icon={LocateFixed}
            show="icon"
            className="quiet follow"
            title="Follow the playhead"
          />
          <CommandButton command={canvasCommands.zoomOut} icon={ZoomOut} show="icon" className="quiet zoom" />
          <CommandButton command={canvasCommands.zoomIn} icon={ZoomIn} show="icon" className="quiet zoom" />
        </>
      )}
    </div>
  );
}

/** What stands over the grid: its length, the pointer's tools, and how it is shown. */
export function GridTools(): ReactNode {
  const pattern = useGridPattern();
  const scoreAlone = useView(({ score }) => score === 'alone');
  const brush = useView(() => BRUSHES.find((each) => each.isOn?.()));
  return (
    <>
      {!scoreAlone && (
        <div className="grid-tools">
          <Popover
            name="Time signature and length"
            label={`${formatMeter(pattern.meter)} · ${counted(Number(barCount(pattern).toFixed(2)), 'bar')}`}
            title="Time signature and length"
          >
            <LengthFields />
          </Popover>
          <Menu
            name="Brush"
            label={brush?.name.replace(' brush', '') ?? 'Draw'}
            icon={Pencil}
            show="wide"
            title="What a click draws"
            items={() => BRUSHES}
          />
          <CommandButton
            command={canvasCommands.select}
            label="Select"
            icon={SquareDashedMousePointer}
            show="wide"
            title="Pick a hit, or drag out a range"
          />
          <span className="meeting">{meetingWords(pattern)}</span>
        </div>
      )}
      <ViewTools />
    </>
  );
}
