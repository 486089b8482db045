import type { Project } from '../../../music/model/types';
import { withClick } from '../../../music/song/withClick';
import { PPQ } from '../../../music/time/meter';
import { TempoMap } from '../../../music/time/TempoMap';
import { defaultScope, endTickOf, timelineOf, type Scope, type Timeline } from '../../../music/time/timeline';
import { mutedWarnings, patternsPlayed } from '../mutedWarnings';
import type { WavLoop } from './encodeWav';

export interface AudioWriteOptions {
  scope?: Scope;
  fill?: boolean;
  countInBars?: number;
  click?: boolean;
  /** Default: 44,100. */
  rate?: 44_100 | 48_000;
  /** Default: 16. */
  bits?: 16 | 24;
  /** A pattern's last sounds ring out after its end, in place of ringing into its start as a seamless loop. */
  tail?: boolean;
  /** No reverb and no dynamics. */
  dry?: boolean;
}

/** What an audio file is to hold, before any sound is made. */
export interface AudioContents {
  project: Project;
  timeline: Timeline;
  /** At its start. */
  bpm: number;
  loop: WavLoop | undefined;
  warnings: string[];
}

export function audioContents(source: Project, options: AudioWriteOptions): AudioContents {
  const { scope = defaultScope(source), countInBars = 0, click = false, fill, tail } = options;
  const { project, scope: clickedScope } = withClick(source, scope, { countInBars, click, fill });
  const timeline = timelineOf(project, clickedScope);
  const bpm = TempoMap.of(timeline).bpmAt(0);
  const [quarters, meter] = [endTickOf(timeline) / PPQ, timeline.spans[0]?.pattern.meter];
  // What has a count-in is played once, not looped.
  const loops = !tail && scope.kind === 'pattern' && countInBars === 0;
  const tempo = meter && Number.isInteger(quarters) ? { bpm, quarters, meter } : undefined;
  const lacksTempo =
    'The loop does not carry its tempo, since it is not a whole number of quarter notes. More passes can make it one.';
  return {
    project,
    timeline,
    bpm,
    loop: loops ? { tempo } : undefined,
    warnings: [...mutedWarnings(project, patternsPlayed(timeline)), ...(loops && !tempo ? [lacksTempo] : [])],
  };
}
