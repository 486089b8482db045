import { Suspense, useDeferredValue, type ReactNode } from 'react';
import { leadRecording } from '../../music/model/backing';
import { useBacking } from '../../store/backing';
import { useProject } from '../../store/project';
import { lazyPart } from '../controls/lazyPart';
import './backing.css';

export { TrackHead } from './TrackHead';
export { TrackPicture, type RowScale } from './TrackPicture';

const LineUpTools = lazyPart(() => import('./LineUp'));

/** The tools that line the bars up with the recording, while they are open. */
export function LineUp(): ReactNode {
  const track = useProject(({ project }) => leadRecording(project));
  const isOpen = useDeferredValue(useBacking(({ mending }) => mending));
  return <Suspense>{isOpen && track && <LineUpTools track={track} />}</Suspense>;
}
