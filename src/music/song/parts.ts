// The song's named parts.
import { patched, type Edit } from '../edit/change';
import type { Part, Pattern, Project, Ticks } from '../model/types';
import { firstIndex } from '../time/search';
import type { Span, TickRange } from '../time/timeline';
import { songTicks } from './bars';

/** Names that a pattern gets without anyone choosing them, such as "Pattern 2", "Bar 34", "B" or "A2". */
const DEFAULT_NAME = /^(Pattern \d+|Bars? \d.*|Pickup|Rest|[A-Z]{1,2}\d*['′]*)( \d+)?$/;

export function isNamedAsFill({ name }: Pick<Pattern, 'name'>): boolean {
  return /\bfill\b/i.test(name);
}

/** Follows a song section by section, to say which part names its patterns' names imply. */
export class PartNamer {
  private lastPart = '';
  private lastStem = '';

  /**
   * The name that the next section implies, or '' if its pattern's says nothing new.
   * @example The patterns Verse, Verse, Verse 2, Fill and Chorus imply "Verse", "", "", "" and "Chorus".
   */
  impliedBy(pattern: Pick<Pattern, 'name'>): string {
    const { name } = pattern;
    const continues = [this.lastStem, this.lastPart].includes(stemOf(name)) || name === this.lastPart;
    return continues || DEFAULT_NAME.test(name) || isNamedAsFill(pattern) ? '' : name;
  }

  /** Moves past a section, where the named part begins, or none. */
  pass(pattern: Pick<Pattern, 'name'>, partName: string): void {
    this.lastPart = partName || this.lastPart;
    this.lastStem = stemOf(pattern.name);
  }
}

function stemOf(name: string): string {
  return name.replace(/( copy)?( \d+)?$/, '');
}

/** The parts that a song has when nobody names any. */
export function impliedParts(spans: Span[]): Part[] {
  const namer = new PartNamer();
  return spans.flatMap(({ pattern, startTick: tick }) => {
    const name = namer.impliedBy(pattern);
    namer.pass(pattern, name);
    return name ? [{ tick, name }] : [];
  });
}

export function partAt({ parts }: Pick<Project, 'parts'>, tick: Ticks): Part | undefined {
  return parts[firstIndex(parts, (part) => part.tick > tick) - 1];
}

/** The stretch of the part that holds a tick, or of the bars before the first part. */
export function partRangeAt(project: Project, tick: Ticks): TickRange {
  const next = firstIndex(project.parts, (part) => part.tick > tick);
  return {
    fromTick: project.parts[next - 1]?.tick ?? 0,
    toTick: project.parts[next]?.tick ?? songTicks(project),
  };
}

/** Changes the part that begins at a tick. If none does, one is made, with the settings of the part that it splits. */
export function patchPart(tick: Ticks, patch: Partial<Omit<Part, 'tick'>>): Edit {
  return (project) => {
    const current = partAt(project, tick);
    if (tick >= songTicks(project)) return project;
    const begins = current?.tick === tick;
    const part = patched<Part>(begins ? current : { ...current, tick, name: '' }, patch);
    const index = firstIndex(project.parts, (other) => other.tick >= tick);
    return part === current
      ? project
      : { ...project, parts: project.parts.toSpliced(index, Number(begins), part) };
  };
}

/** Its bars join the part before. */
export function removePart(tick: Ticks): Edit {
  return (project) =>
    partAt(project, tick)?.tick === tick
      ? { ...project, parts: project.parts.filter((part) => part.tick !== tick) }
      : project;
}
