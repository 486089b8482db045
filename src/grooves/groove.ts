import { parseNotation } from '../formats/ownText/parse';
import { printNotation } from '../formats/ownText/print';
import { cleanText } from '../formats/scanning/cleanText';
import { isEmptyLane } from '../music/edit/change';
import type { Pattern, Project } from '../music/model/types';
import { formatMeter } from '../music/time/meter';
import { describePattern, type Shape } from './shape';

export const FEELS = ['straight', 'swung', 'shuffle', 'half-time'] as const;
export const SUBDIVISIONS = ['8ths', '16ths', '32nds', 'triplets', 'tuplets'] as const;
export const INTENSITIES = ['soft', 'medium', 'hard'] as const;

export interface Labels {
  genre: string;
  feel: string;
  subdivision: string;
  intensity: string;
  slowestBpm: number;
  fastestBpm: number;
  tags: string[];
  /** The folder or dataset that it was added with. Empty if none. */
  collection: string;
  credit: string;
}

/** Labels to write into a groove's text. Tags have commas between them. */
export type StatedLabels = Partial<Record<'genre' | 'feel' | 'tags' | 'collection' | 'credit', string>>;

export interface Groove extends Labels {
  id: string;
  name: string;
  meter: string;
  /** The preferred tempo. */
  bpm: number;
  /** The user added it. */
  own: boolean;
  text: string;
  shape: Shape;
  /** Every word that a search can match, in lower case. */
  words: string;
}

export function projectOf({ text }: Pick<Groove, 'text'>): Project {
  return parseNotation(cleanText(text)).project;
}

/** Labels are comments at the top of a groove's text, such as "// genre: funk". */
function readLabels(text: string): Map<string, string> {
  return new Map(
    [...text.matchAll(/^\/\/ (\w+): (.*)$/gm)].map(([, key = '', value = '']) => [key, value.trim()]),
  );
}

/** Labels that a pattern does not state are worked out from its hits. */
export function grooveFrom(id: string, text: string, own: boolean, project = projectOf({ text })): Groove {
  const [pattern] = project.patterns;
  if (!pattern) throw new Error('A groove needs a pattern.');
  const stated = readLabels(text);
  const { shape, ...guessed } = describePattern(project, pattern);
  const [slowestBpm = Math.round(project.bpm * 0.85), fastestBpm = Math.round(project.bpm * 1.15)] =
    stated.get('range')?.split('-').map(Number) ?? [];
  const labels = {
    genre: stated.get('genre') ?? '',
    feel: stated.get('feel') ?? guessed.feel,
    subdivision: stated.get('subdivision') ?? guessed.subdivision,
    intensity: stated.get('intensity') ?? guessed.intensity,
    tags:
      stated
        .get('tags')
        ?.split(',')
        .map((tag) => tag.trim())
        .filter(Boolean) ?? [],
  };
  const meter = formatMeter(pattern.meter);
  const [collection = '', credit = ''] = [stated.get('collection'), stated.get('credit')];
  const words = searchable(
    [project.name, meter, ...Object.values(labels).flat(), own && !credit ? 'mine' : ''].join(' '),
  );
  return {
    ...labels,
    collection,
    credit,
    id,
    name: project.name,
    meter,
    bpm: project.bpm,
    slowestBpm,
    fastestBpm,
    own,
    text,
    shape,
    words,
  };
}

/** Lower case, with no accents or hyphens, so that "baiao" finds "Baião" and "hiphop" finds "hip-hop". */
export function searchable(text: string): string {
  return text
    .normalize('NFD')
    .replace(/[\p{M}-]/gu, '')
    .toLowerCase();
}

/** A pattern of a project as a groove's text. */
export function grooveText(project: Project, pattern: Pattern, name: string, labels: StatedLabels): string {
  const lanes = pattern.lanes.filter((lane) => !isEmptyLane(lane));
  const drums = project.drums
    .filter(({ id }) => lanes.some(({ drumId }) => drumId === id))
    .map((drum) => ({ ...drum, muted: false, solo: false }));
  const comments = Object.entries(labels)
    .filter(([, value]) => value.trim())
    .map(([key, value]) => {
      const line = `// ${key}: ${cleanText(value).replace(/\s+/g, ' ')}\n`;
      return key === 'genre' || key === 'tags' ? line.toLowerCase() : line;
    });
  return (
    comments.join('') +
    printNotation({ ...project, name, drums, patterns: [{ ...pattern, lanes }], song: [] })
  );
}
