import type { ReactNode } from 'react';
import { GridTools } from '../../grid/GridTools';
import { Inspector } from '../../inspector/Inspector';
import { PatternStrip } from '../../strip';
import { Stage } from './Stage';

/** One pattern, looped, in the grid. */
export function BeatView(): ReactNode {
  return (
    <>
      <div className="toolbar">
        <PatternStrip />
        <GridTools />
      </div>
      <Stage />
      <Inspector />
    </>
  );
}
