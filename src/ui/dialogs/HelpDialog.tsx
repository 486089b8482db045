import type { ReactNode } from 'react';
import { Modal } from '../controls/Modal';
import './dialogs.css';

const SHORTCUTS: Record<string, [keys: string, action: string][]> = {
  Anywhere: [
    ['Space', 'Play or stop'],
    ['Ctrl Z, Ctrl Shift Z', 'Undo, redo'],
    ['Ctrl C, Ctrl X, Ctrl V', 'Copy, cut, paste hits; or paste a drum tab'],
    ['Ctrl S', 'Save the project as a file'],
    ['A S D F …', 'With Record or Play along on: the pads, from the kick up. Shift accents'],
    ['?', 'This sheet'],
  ],
  'Playing live': [
    ['1 to 9', 'Choose a pattern, when the grid does not have the focus'],
    ['N, Shift N', 'Next pattern, previous pattern'],
    ['Shift 1 to 9', 'Mute a drum, counting from the kick'],
    ['B', 'Fill: hold it, or tap to leave it on'],
  ],
  'In the grid': [
    ['Arrows', 'Move. Left of step 1 are mute, solo and the drum'],
    ['Home, End, Page Up, Page Down', 'Ends of the lane; a bar back or on'],
    ['Enter, X', 'Turn the step on or off'],
    ['1 to 9, +, -', 'Velocity'],
    ['A, G, F, R', 'Accent, ghost, flam, ratchet'],
    ['S', 'Sticking: right, left, none'],
    ['Comma, Full stop', 'Nudge earlier, later'],
    ['Shift Arrows, Ctrl A', 'Select a range, or everything'],
    ['Alt Arrows', 'Move the selection'],
    ['Delete, Esc', 'Clear the selection; let go of it'],
  ],
  'In a controller lane': [
    ['Arrows', 'Move, and raise or lower the value'],
    ['0 to 9, Delete', 'Set the value; erase it'],
  ],
  'In the song': [
    ['Left, Right', 'A section back or on; with Ctrl, a bar. Shift selects'],
    ['Alt Left, Alt Right', 'Move the section'],
    ['Up, Down', 'More or fewer repeats'],
    ['Enter, L', 'Play from there; loop'],
    ['S, J', 'Split, join'],
    ['Ctrl D, F2, Delete', 'Duplicate, rename, delete'],
    ['+, -', 'Zoom'],
  ],
};

export default function HelpDialog(): ReactNode {
  return (
    <Modal title="Help and shortcuts">
      <p>
        Click or drag in the grid to paint and erase. Right-click a hit, or use Select, to edit it below. On a
        touch screen, tap a step, swipe to scroll, hold a hit to edit it, and hold before dragging to paint.
        On a Mac, Ctrl is ⌘.
      </p>
      {Object.entries(SHORTCUTS).map(([title, rows]) => (
        <table key={title} className="shortcuts">
          <caption>{title}</caption>
          <tbody>
            {rows.map(([keys, action]) => (
              <tr key={keys}>
                <th scope="row">
                  {keys.split(', ').map((key) => (
                    <kbd key={key}>{key}</kbd>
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
    </Modal>
  );
}
