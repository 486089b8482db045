// Which of a project's drums plays each voice.
import { withDrum } from '../edit/drums';
import { createDrum } from '../model/create';
import type { Drum, Pattern, Project } from '../model/types';
import { voiceOf } from './beat';
import { VOICE_KEYS, type Stroke, type Voice } from './strokes';

/** Finds the drum for each stroke, and adds to `project` those that it lacks. */
export class Kit {
  private readonly drums = new Map<Voice, Drum>();

  /** Of several drums for a voice, the one that `pattern` uses most is chosen. */
  constructor(
    public project: Project,
    private readonly pattern?: Pattern,
  ) {}

  drumIdOf({ voice, drumId }: Stroke): string {
    if (drumId) return drumId;
    const uses = (drum: Drum): number =>
      (this.pattern?.lanes.find((lane) => lane.drumId === drum.id)?.hits.length ?? 0) +
      (drum.note === VOICE_KEYS[voice] ? 0.5 : 0);
    let drum =
      this.drums.get(voice) ??
      this.project.drums.filter((one) => voiceOf(one) === voice).sort((a, b) => uses(b) - uses(a))[0];
    if (!drum) [this.project, drum] = withDrum(this.project, createDrum('', VOICE_KEYS[voice]));
    this.drums.set(voice, drum);
    return drum.id;
  }
}
