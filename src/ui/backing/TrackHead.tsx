import { AudioLines, Piano, Ruler, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { backingCommands } from '../../actions/commands/backing';
import { patchTrack, removeTrack } from '../../music/backing/tracks';
import { leadRecording, type BackingTrack } from '../../music/model/backing';
import { LIMITS } from '../../music/model/limits';
import { edit, useProject } from '../../store/project';
import { Button } from '../controls/Button';
import { CommandButton } from '../controls/CommandButton';
import { Popover } from '../controls/Popover';
import { Slider } from '../controls/Slider';
import { TextField } from '../controls/TextField';

/** A track's name, which opens its level and the rest, with mute and solo. */
export function TrackHead({ track }: { track: BackingTrack }): ReactNode {
  const { id, name, kind, levelDb, muted, solo } = track;
  const leads = useProject(({ project }) => leadRecording(project)?.id === id);
  return (
    <div className="backing-head" role="group" aria-label={name}>
      <Popover
        label={name}
        icon={kind === 'midi' ? Piano : AudioLines}
        className="quiet"
        title={`${name}: level and more`}
      >
        <TextField label="Name" value={name} onChange={(typed) => edit(patchTrack(id, { name: typed }))} />
        <Slider
          label="Level"
          owner={name}
          value={levelDb}
          range={LIMITS.levelDb}
          step={0.5}
          usual={0}
          format={(db) => (db > LIMITS.levelDb.min ? `${db.toFixed(1)} dB` : 'off')}
          onChange={(db, gesture) => edit(patchTrack(id, { levelDb: db }), gesture)}
        />
        <div className="controls">
          {leads && <CommandButton command={backingCommands.lineUp} icon={Ruler} />}
          {kind === 'audio' && !leads && (
            <Button
              label="Find the bars in this one"
              icon={Ruler}
              onClick={async () => (await import('../../actions/backing/mending')).findBarsAgain(track)}
            />
          )}
          <Button label="Remove" icon={Trash2} className="danger" onClick={() => edit(removeTrack(id))} />
        </div>
      </Popover>
      <Button
        label="M"
        aria-label={`Mute ${name}`}
        title="Mute"
        className="quiet"
        pressed={muted}
        onClick={() => edit(patchTrack(id, { muted: !muted }))}
      />
      <Button
        label="S"
        aria-label={`Solo ${name}`}
        title="Solo"
        className="quiet"
        pressed={solo}
        onClick={() => edit(patchTrack(id, { solo: !solo }))}
      />
    </div>
  );
}
