import type { ReactNode } from 'react';
import { PatternStrip } from './PatternStrip';
import { SongStrip } from './SongStrip';
import './strip.css';

/** The patterns, and the song once there is one. */
export function Strips(): ReactNode {
  return (
    <div className="strips">
      <PatternStrip />
      <SongStrip />
    </div>
  );
}
