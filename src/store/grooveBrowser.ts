// What the Grooves panel is doing. It goes on while the panel is closed, and outlives the open project.
import { create } from 'zustand';
import type { Sketch } from '../music/model/sketch';

interface GrooveBrowser {
  /** Set while files are being added. `share` runs from 0 to 1. */
  adding?: { share: number; controller: AbortController };
  /** What the last adding did, and a line for each file that failed or is in doubt. */
  added?: { outcome: string; remarks: string[] };
  /** The offer of the dataset is unfolded. */
  showsOffer?: boolean;
  /** Only this collection is listed. Empty: the grooves that are in none. */
  collection?: string;
  /** The list is ranked by this rhythm. */
  sketch?: Sketch;
  /** Where the sketch came from, as a sentence. */
  sketchOrigin?: string;
}

export const useGrooveBrowser = create<GrooveBrowser>(() => ({}));
