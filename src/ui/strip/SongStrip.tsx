import { ListPlus } from 'lucide-react';
import { Suspense, useDeferredValue, type ReactNode } from 'react';
import { appendSection } from '../../actions/patterns';
import { useProject } from '../../store/project';
import { setView, useView } from '../../store/view';
import { Button } from '../controls/Button';
import { lazyPart } from '../controls/lazyPart';

const Timeline = lazyPart(() => import('../timeline'));

export function SongStrip(): ReactNode {
  const hasSong = useProject(({ project }) => project.song.length > 0);
  const inSong = useView(({ mode }) => mode === 'song');
  // React holds a fallback for 300 ms once shown; a deferred part appears as soon as it has loaded.
  const showsTimeline = useDeferredValue(hasSong) && hasSong;
  return (
    <>
      {hasSong && (
        <div className="strip song">
          <Button
            label="Song"
            className="mode"
            title="Go through the sections in order"
            aria-label="Song mode"
            pressed={inSong}
            onClick={() => setView({ mode: 'song' })}
          />
        </div>
      )}
      <Button
        label="Add to song"
        icon={ListPlus}
        show={hasSong ? 'wide' : 'label'}
        className="quiet add-to-song"
        title="Add the pattern on show to the end of the song"
        onClick={appendSection}
      />
      <Suspense>{showsTimeline && <Timeline />}</Suspense>
    </>
  );
}
