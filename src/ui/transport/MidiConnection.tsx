import { Cable, Volume2, VolumeX } from 'lucide-react';
import type { ReactNode } from 'react';
import { setSettings, useSettings } from '../../store/settings';
import { Button } from '../controls/Button';
import { connectMidi } from '../../actions/devices/ports';
import { usePorts } from '../../store/ports';
import { OutputSelect } from '../controls/PortSelect';

export function MidiConnection(): ReactNode {
  const access = usePorts((status) => status.access);
  const sound = useSettings((settings) => settings.sound);
  return (
    <div className="transport-midi">
      {access === 'ready' ? (
        <OutputSelect index={0} label="MIDI output" />
      ) : (
        <Button
          label="Connect MIDI"
          icon={Cable}
          show="wide"
          className="connect-midi"
          aria-busy={access === 'asking'}
          onClick={connectMidi}
        />
      )}
      {(access === 'ready' || !sound) && (
        <Button
          label="Built-in sound"
          icon={sound ? Volume2 : VolumeX}
          show="icon"
          pressed={sound}
          onClick={() => setSettings({ sound: !sound })}
        />
      )}
    </div>
  );
}
