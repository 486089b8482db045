import { create } from 'zustand';
import type { Mark } from '../../music/practice/Mark';

export type { Mark };

/** The latest verdict for each place, which the grid and the score draw. `ui/styles/marks.css` has their colours. */
export const useMarks = create<{ marks: Mark[] }>(() => ({ marks: [] }));
