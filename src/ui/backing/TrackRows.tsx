import { Ruler, SlidersHorizontal, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { backingCommands } from '../../actions/commands/backing';
import { patchTrack, removeTrack } from '../../music/backing/tracks';
import { leadRecording, type BackingTrack } from '../../music/model/backing';
import { LIMITS } from '../../music/model/limits';
import { edit, useProject } from '../../store/project';
import { Button } from '../controls/Button';
import { Check } from '../controls/Check';
import { CommandButton } from '../controls/CommandButton';
import { Popover } from '../controls/Popover';
import { Slider } from '../controls/Slider';
import { TextField } from '../controls/TextField';
import { TrackPicture, type RowScale } from './TrackPicture';

/** Mute and solo, and a card with the level and the rest. */
function TrackHead({ track }: { track: BackingTrack }): ReactNode {
  const { id, name, kind, levelDb, muted, solo } = track;
  const leads = useProject(({ project }) => leadRecording(project)?.id === id);
  return (
    <div className="backing-head" role="group" aria-label={name}>
      <Popover label={`Level and settings of ${name}`} icon={SlidersHorizontal} show="icon" className="quiet">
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
          <Check label="Mute" checked={muted} onChange={(on) => edit(patchTrack(id, { muted: on }))} />
          <Check label="Solo" checked={solo} onChange={(on) => edit(patchTrack(id, { solo: on }))} />
        </div>
        <TextField label="Name" value={name} onChange={(typed) => edit(patchTrack(id, { name: typed }))} />
        <div className="controls">
          {leads && <CommandButton command={backingCommands.lineUp} icon={Ruler} />}
          {kind === 'audio' && !leads && (
            <Button
              label="Find the bars in this one"
              icon={Ruler}
              onClick={async () => (await import('../../actions/backing/mending')).findBarsAgain(track)}
            />
          )}
          <Button label="Remove" icon={Trash2} onClick={() => edit(removeTrack(id))} />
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

export default function TrackRows({ scale }: { scale: RowScale }): ReactNode {
  const tracks = useProject(({ project }) => project.backing);
  return tracks?.map((track) => (
    <div className={`backing-row ${tracks.length > 2 ? 'low' : ''}`} key={track.id}>
      <TrackHead track={track} />
      <TrackPicture track={track} scale={scale} />
    </div>
  ));
}
