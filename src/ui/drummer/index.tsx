import { useEffect, useMemo, useState, type ReactNode } from 'react';
import { drummerCommands } from '../../actions/commands/drummer';
import { bandKey, chooseStyle, currentBand } from '../../actions/drumming';
import type { Band } from '../../music/drummer/band';
import { editedBars, steeredParts } from '../../music/drummer/write';
import { STYLE_IDS, STYLE_NAMES } from '../../music/model/drummer';
import type { Project } from '../../music/model/types';
import { messageOf, UserError } from '../../music/model/UserError';
import { useProject } from '../../store/project';
import { Button } from '../controls/Button';
import { CommandButton } from '../controls/CommandButton';
import { PartSteering } from './PartSteering';
import { SongFields } from './SongFields';
import './drummer.css';

interface Hearing {
  key: string;
  band?: Band | undefined;
  trouble?: string;
}

/** Undefined while the backing tracks are still being listened to. */
function useHearing(project: Project): Hearing | undefined {
  const key = bandKey(project);
  const [hearing, setHearing] = useState<Hearing>();
  useEffect(() => {
    let isCurrent = true;
    currentBand().then(
      (band) => isCurrent && setHearing({ key, band }),
      (error: unknown) =>
        isCurrent && setHearing({ key, trouble: `The drummer cannot hear the backing. ${messageOf(error)}` }),
    );
    return () => void (isCurrent = false);
  }, [key]);
  return !project.backing ? { key } : hearing?.key === key ? hearing : undefined;
}

function Start({ project }: { project: Project }): ReactNode {
  return (
    <>
      <p className="aside">
        {project.backing
          ? 'The drummer listens to your backing track, and writes a part for the whole song.'
          : 'The drummer grows the beat in the grid into a whole song, with fills, a bigger chorus and an ending.'}{' '}
        The result is ordinary hits, which you can edit.
      </p>
      <CommandButton
        command={drummerCommands.write}
        label={project.backing ? 'Listen and write' : 'Start from my beat'}
        className="primary"
      />
      <fieldset className="group">
        <legend>Or choose a style</legend>
        <div className="drummer-styles">
          {STYLE_IDS.map((id) => (
            <Button key={id} label={STYLE_NAMES[id]} onClick={() => chooseStyle(id)} />
          ))}
        </div>
      </fieldset>
    </>
  );
}

function Written({ project, band }: { project: Project; band: Band | undefined }): ReactNode {
  const song = useMemo(() => {
    try {
      return { parts: steeredParts(project, band), edited: editedBars(project) };
    } catch (error) {
      if (error instanceof UserError) return error;
      throw error;
    }
  }, [project, band]);
  if (song instanceof UserError) return <p className="aside">{song.message}</p>;
  return (
    <>
      <SongFields project={project} parts={song.parts} editedCount={song.edited.length} />
      <PartSteering parts={song.parts} edited={song.edited} hasBand={band !== undefined} />
    </>
  );
}

export default function DrummerPanel(): ReactNode {
  const project = useProject((state) => state.project);
  const hearing = useHearing(project);
  return (
    <div className="panel-body drummer">
      {!project.drummer || project.song.length === 0 ? (
        <Start project={project} />
      ) : !hearing || hearing.trouble ? (
        <p className="aside" role="status">
          {hearing?.trouble ?? 'Listening to the backing…'}
        </p>
      ) : (
        <Written project={project} band={hearing.band} />
      )}
    </div>
  );
}
