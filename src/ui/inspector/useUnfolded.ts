import { useState } from 'react';
import { useProject } from '../../store/project';
import { setView, useView } from '../../store/view';
import { useMediaQuery } from '../hooks/useMediaQuery';

const ROOM_FOR_A_BEAT = '(min-width: 761px) and (min-height: 620px)';
const ROOM_FOR_A_SONG = '(min-width: 761px) and (min-height: 820px)';

/** Whether the inspector shows. It starts open where the grid can spare the room, and then does as it is told. */
export function useUnfolded(): [open: boolean, setOpen: (open: boolean) => void] {
  const asked = useView((view) => view.inspectorOpen);
  const [dismissed, setDismissed] = useState(false);
  const opening = useProject((state) => state.opening);
  const hasSong = useProject(({ project }) => project.song.length > 0);
  // Judged when the project opens, so that starting a song does not fold the tab in use.
  const [opened, setOpened] = useState({ opening, hasSong });
  if (opened.opening !== opening) setOpened({ opening, hasSong });
  const hasRoom = useMediaQuery(opened.hasSong ? ROOM_FOR_A_SONG : ROOM_FOR_A_BEAT);
  const setOpen = (open: boolean): void => {
    setDismissed(!open);
    setView({ inspectorOpen: open });
  };
  return [asked || (hasRoom && !dismissed), setOpen];
}
