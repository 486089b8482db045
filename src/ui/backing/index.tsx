import { AudioLines } from 'lucide-react';
import { Suspense, useDeferredValue, type ReactNode } from 'react';
import { backingCommands } from '../../actions/commands/backing';
import { leadRecording } from '../../music/model/backing';
import { useBacking } from '../../store/backing';
import { useProject } from '../../store/project';
import { lazyPart } from '../controls/lazyPart';
import { Menu } from '../controls/Menu';
import type { RowScale } from './TrackPicture';
import './backing.css';

const LineUpTools = lazyPart(() => import('./LineUp'));
const TrackRows = lazyPart(() => import('./TrackRows'));

export function BackingMenu(): ReactNode {
  const { open, record, lineUp, remove } = backingCommands;
  return (
    <Menu
      label="Backing"
      icon={AudioLines}
      show="wide"
      className="quiet backing-menu"
      items={() => [open, record, '-', lineUp, remove]}
    />
  );
}

/** A row under the timeline for each backing track. */
export function BackingRows({ scale }: { scale: RowScale }): ReactNode {
  const hasTracks = useDeferredValue(useProject(({ project }) => project.backing !== undefined));
  return <Suspense>{hasTracks && <TrackRows scale={scale} />}</Suspense>;
}

/** The tools that line the bars up with the recording, while they are open. */
export function LineUp(): ReactNode {
  const track = useProject(({ project }) => leadRecording(project));
  const isOpen = useDeferredValue(useBacking(({ mending }) => mending));
  return <Suspense>{isOpen && track && <LineUpTools track={track} />}</Suspense>;
}
