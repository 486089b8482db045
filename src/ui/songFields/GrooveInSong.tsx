import { ListPlus, Zap } from 'lucide-react';
import type { ReactNode } from 'react';
import { endPreview } from '../../actions/grooves';
import { insertionTick } from '../../actions/song/arranging';
import { endWithFill, insertMaterial } from '../../actions/song/filling';
import { grooveMaterial } from '../../actions/song/grooveMaterial';
import { requireSelection } from '../../actions/song/selecting';
import type { Groove } from '../../grooves/groove';
import type { Meter } from '../../music/model/types';
import { useProject } from '../../store/project';
import { Button } from '../controls/Button';

interface Props {
  groove: Groove;
  adaptTo: Meter | undefined;
}

/** What dragging a groove into the timeline does, as a button. It starts a song if there is none. */
export function GrooveInSong({ groove, adaptTo }: Props): ReactNode {
  const hasSong = useProject(({ project }) => project.song.length > 0);
  const material = grooveMaterial(groove, adaptTo);
  const place = (): void => {
    endPreview();
    if (material.isFill && hasSong) endWithFill(requireSelection().toTick, material);
    else insertMaterial(insertionTick(), material);
  };
  return material.isFill && hasSong ? (
    <Button
      label="End the section"
      icon={Zap}
      title="Play it in place of the selected section’s last beats"
      onClick={place}
    />
  ) : (
    <Button
      label="Into the song"
      icon={ListPlus}
      title="Put it in after the selection, or at the end"
      onClick={place}
    />
  );
}
