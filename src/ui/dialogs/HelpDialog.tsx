import type { ReactNode } from 'react';
import { COMMANDS } from '../../actions/commands';
import { keyLabel } from '../controls/CommandButton';
import { Modal } from '../controls/Modal';
import './dialogs.css';

type Row = [keys: string[], action: string];

const PLACES = { anywhere: 'Anywhere', grid: 'In the grid', timeline: 'In the timeline' };

/** Keys that move about or pick by number, and so are no command. */
const OTHER_KEYS: Record<keyof typeof PLACES, Row[]> = {
  anywhere: [
    [['Esc'], 'Deselect'],
    [['1 to 9'], 'Choose a pattern, when the grid does not have the focus'],
    [['Shift+1 to 9'], 'Mute a drum, counting from the kick'],
    [['B'], 'Fill: hold it, or tap to leave it on'],
    [['A S D F …'], 'With Record or Play along on: the pads, from the kick up. Shift accents'],
  ],
  grid: [
    [['Arrows'], 'Move. Left of step 1 are mute, solo and the drum'],
    [['Shift+Arrows'], 'Select a range'],
    [['Home', 'End', 'Page Up', 'Page Down'], 'Ends of the row; a bar back or on'],
    [['1 to 9'], 'Velocity'],
    [['Shift+F10'], 'The menu of a hit or a drum'],
    [['Arrows', '0 to 9', 'Delete'], 'In a controller lane: move, set the value, erase it'],
  ],
  timeline: [
    [['Left', 'Right'], 'A section back or on; with Ctrl, a bar. Shift selects'],
    [['Up', 'Down'], 'More or fewer repeats'],
  ],
};

function rowsFor(place: keyof typeof PLACES): Row[] {
  const commands = COMMANDS.flatMap(({ keys, keysIn = 'anywhere', name }): Row[] =>
    keys && keysIn === place ? [[keys, name]] : [],
  );
  return [...commands, ...OTHER_KEYS[place]];
}

export default function HelpDialog(): ReactNode {
  return (
    <Modal title="Help and shortcuts">
      <p>
        Click or drag in the grid to paint and erase. Right-click a hit or a drum for its menu. On a touch
        screen, tap a step, swipe to scroll, hold a hit to edit it, and hold before dragging to paint.{' '}
        {keyLabel('Ctrl+K')} finds any command by name.
      </p>
      {(['anywhere', 'grid', 'timeline'] as const).map((place) => (
        <table key={place} className="shortcuts">
          <caption>{PLACES[place]}</caption>
          <tbody>
            {rowsFor(place).map(([keys, action]) => (
              <tr key={action}>
                <th scope="row">
                  {keys.map((key) => (
                    <kbd key={key}>{keyLabel(key)}</kbd>
                  ))}
                </th>
                <td>{action}</td>
              </tr>
            ))}
          </tbody>
        </table>
      ))}
      <h3>Sounds</h3>
      <p className="aside">
        Acoustic, Power, Jazz, Brush and the percussion come from the MuseScore General SoundFont by S.
        Christian Collins, after FluidR3 by Frank Wen and Michael Cowgill (MIT). The 808 is Michael Fischer’s
        recordings of a Roland TR-808. Room, Electronic and the jazz rides use the samples of Sonic Pi (CC0).{' '}
        <a href="./kits/LICENSES.txt" target="_blank" rel="noreferrer">
          Licences of the sounds
        </a>
      </p>
      <p className="aside">
        The typeface is Inter, © 2016 The Inter Project Authors, under the SIL Open Font License 1.1.
      </p>
    </Modal>
  );
}
