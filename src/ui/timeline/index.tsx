import type { ReactNode } from 'react';
import { SongPlace } from './SongPlace';
import { SongTools } from './SongTools';
import { Track } from './Track';
import { useFollow } from './useFollow';
import './timeline.css';

export { ShownBars } from './ShownBars';

/** The song: its place, its tools and its bars. The three are laid out by the strips around them. */
export default function Timeline(): ReactNode {
  useFollow();
  return (
    <>
      <SongTools />
      <SongPlace />
      <Track />
    </>
  );
}
