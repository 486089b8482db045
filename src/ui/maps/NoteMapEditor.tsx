import { ChevronDown, ChevronUp, FileText, FolderOpen, Plus, Save, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import {
  deleteMap,
  openMapFile,
  renameMap,
  saveMapFile,
  saveReaperNames,
  startOwnMap,
} from '../../actions/maps';
import { MAP_EXTENSION } from '../../formats/maps/mapFile';
import type { TableMap } from '../../music/maps/DrumMap';
import { useMap } from '../../store/loadedMaps';
import { useSettings } from '../../store/settings';
import { Button } from '../controls/Button';
import { FileButton } from '../controls/FileButton';
import { NoteMapSelect } from '../controls/NoteMapSelect';
import { TextField } from '../controls/TextField';
import { KeyTable } from './KeyTable';
import { OwnKeyTable } from './OwnKeyTable';
import './maps.css';

interface Props {
  label?: string;
  mapId: string;
  onChange(id: string): void;
}

function Provenance({ map: { remark, checked, sources } }: { map: TableMap }): ReactNode {
  return (
    <p className="aside">
      {remark} Checked: {checked}; not tried on the real thing.{' '}
      {sources.map((source, index) => (
        <span key={source}>
          {source.startsWith('http') ? (
            <a href={source} target="_blank" rel="noreferrer">
              Source {index + 1}
            </a>
          ) : (
            `Source ${index + 1}: ${source}`
          )}
          {'. '}
        </span>
      ))}
    </p>
  );
}

/** Chooses a map, and unfolds to show where each drum goes. The user's own maps are edited there, and saved as they go. */
export function NoteMapEditor({ label = 'Note map', mapId, onChange }: Props): ReactNode {
  const [unfolded, setUnfolded] = useState(false);
  const map = useMap(mapId);
  const own = useSettings(({ ownMaps }) =>
    map?.kind === 'own' ? ownMaps.find(({ name }) => name === map.name) : undefined,
  );
  return (
    <>
      <NoteMapSelect label={label} value={mapId} onChange={onChange} />
      <Button
        label="Keys"
        aria-label={`Keys of ${label}`}
        icon={unfolded ? ChevronUp : ChevronDown}
        title="See where each drum goes, or make a map of your own"
        aria-expanded={unfolded}
        onClick={() => setUnfolded(!unfolded)}
      />
      {unfolded && map && (
        <div className="controls map-keys">
          {own && <TextField label="Map name" value={own.name} onChange={(name) => renameMap(own, name)} />}
          {own && (
            <Button label="Save map to a file" icon={Save} show="icon" onClick={() => saveMapFile(own)} />
          )}
          {own && <Button label="Delete map" icon={Trash2} show="icon" onClick={() => deleteMap(own)} />}
          {own ? <OwnKeyTable map={own} /> : <KeyTable map={map} />}
          {'sources' in map && <Provenance map={map} />}
          <Button
            label="Own map"
            icon={Plus}
            title="Start a map of your own from this one"
            onClick={() => onChange(startOwnMap(map))}
          />
          <FileButton
            label="Open a map"
            icon={FolderOpen}
            accept={`${MAP_EXTENSION},.drm,.txt`}
            onFiles={async ([file]) => onChange(await openMapFile(file))}
          />
          <Button label="Note names for Reaper" icon={FileText} onClick={() => saveReaperNames(map)} />
          <p className="aside">
            Maps open from Stickwork’s own files, Reaper note names and Cubase drum maps.
          </p>
        </div>
      )}
    </>
  );
}
