import { LIMITS, MAX_ALTERNATES } from '../../../music/model/limits';
import { Scanner, SPACE_AND_COMMENTS } from '../../scanning/Scanner';
import { playedOut } from './playedOut';
import { kitSound, type Kit } from './kit';
import type { LayerText, Rhythm } from './Rhythm';

const MAX_LAYERS = 32;
const SEGMENT = { min: 0, max: LIMITS.pass.max - 2 };
const DEFAULT_Z: Record<string, number> = { Recurring: 1, Ranged: 2, OneTime: 3 };

export const STACCATO = /new\s+(Player|Pattern|ChordProgression)\s*\(|\borg\.jfugue\b/;
export const JAVA_CALL = /new\s+Rhythm\s*\(|\.\s*add\w*Layer\s*\(/;

function readString(scanner: Scanner): LayerText {
  const characters = scanner.expect(/"([^"\n]*)"/y, 'a layer in double quotes')[1] ?? '';
  return { characters, offset: scanner.tokenOffset + 1 };
}

function readAlternate(scanner: Scanner, kind: string, rhythm: Rhythm): void {
  const argument = (what: string, range: { min: number; max: number }): number => {
    const value = scanner.number(what, range);
    scanner.expect(/,/y, '","');
    return value;
  };
  const { offset } = scanner;
  const layer =
    rhythm.layers[argument('a layer number', { min: 0, max: MAX_LAYERS })] ??
    scanner.fail('expected the number of a layer that has been added, counted from 0', offset);
  const start = argument('a segment', SEGMENT);
  const end =
    kind === 'OneTime'
      ? start
      : Math.min(SEGMENT.max, argument('the last segment', { min: 0, max: 2 ** 31 }));
  const every = kind === 'Recurring' ? argument('the recurrence', LIMITS.pass) : 1;
  const text = readString(scanner);
  const priority = scanner.take(/,/y)
    ? scanner.number('the z order', { min: LIMITS.priority.min, max: LIMITS.priority.max - 1 })
    : (DEFAULT_Z[kind] ?? 1);
  if (layer.alternates.length >= MAX_ALTERNATES - 1)
    scanner.fail(`expected at most ${MAX_ALTERNATES - 1} alt layers on one layer`);
  if (end < start)
    rhythm.warnings.push(`The alt layer "${text.characters}" never plays: it ends before it starts.`);
  else if (kind === 'Recurring' && start >= every)
    rhythm.warnings.push(
      `The alt layer "${text.characters}" never plays: its start is not below its recurrence.`,
    );
  else layer.alternates.push({ ...text, firstPass: start + 1, lastPass: end + 1, every, priority });
}

/** Picks out the calls that matter and passes over the Java around them. Nothing is run. */
function readJava(scanner: Scanner, rhythm: Rhythm, kit: Kit): void {
  const addLayer = (): void => void rhythm.layers.push({ ...readString(scanner), alternates: [] });
  while (!scanner.done && rhythm.layers.length <= MAX_LAYERS) {
    const call = scanner.take(
      /(?:new\s+(Rhythm)|(addLayer|setLength|setTempo|put|repeat)|add(Recurring|Ranged|OneTime)AltLayer)\s*\(/y,
    );
    if (!call) {
      if (scanner.take(/add\w*Layer\w*/y))
        scanner.fail(
          'expected addLayer, addRecurringAltLayer, addRangedAltLayer or addOneTimeAltLayer, and "("',
        );
      scanner.take(/\w+|"[^"\n]*"|[^]/y);
      continue;
    }
    const [, isNew, name, kind] = call;
    if (isNew) {
      if (rhythm.layers.length > 0)
        rhythm.warnings.push('There are several rhythms, and their layers were played together.');
      scanner.take(/\w+\s*,?/y);
      for (; scanner.peek(/"/y); scanner.take(/,/y)) addLayer();
    } else if (kind) readAlternate(scanner, kind, rhythm);
    else if (name === 'addLayer') addLayer();
    else if (name === 'setLength')
      rhythm.segments = scanner.number('the length', { min: 1, max: SEGMENT.max });
    else if (name === 'repeat') rhythm.plays *= scanner.number('the repeats', { min: 1, max: SEGMENT.max });
    else if (name === 'setTempo') rhythm.bpm = scanner.number('the tempo', LIMITS.bpm);
    else {
      const character = scanner.expect(/'(.)'\s*,/uy, 'a character in single quotes')[1] ?? '';
      kit.set(
        character,
        kitSound(readString(scanner).characters) ??
          scanner.fail('expected a drum such as "[BASS_DRUM]i", or "Ri" for a rest'),
      );
    }
    if (!isNew) scanner.expect(/\)/y, '")"');
  }
}

/** Bare layers, one to a line, or a pasted Java chain. A kit defined in the Java is added to `kit`. */
export function parseRhythm(text: string, kit: Kit): { rhythm: Rhythm; scanner: Scanner } {
  const scanner = new Scanner(text, SPACE_AND_COMMENTS);
  const rhythm: Rhythm = { layers: [], segments: 1, plays: 1, warnings: [] };
  if (JAVA_CALL.test(text)) readJava(scanner, rhythm, kit);
  else if (STACCATO.test(text))
    scanner.fail(
      'expected a Rhythm and its layers: JFugue’s Staccato strings are not read',
      text.search(STACCATO),
    );
  else {
    for (const { 0: line, index } of text.matchAll(/^.+$/gm)) {
      const quoted = /^( *")(.*)",?$/.exec(line.trimEnd());
      if (line.trim())
        rhythm.layers.push({
          characters: quoted?.[2] ?? line.trimEnd(),
          offset: index + (quoted?.[1]?.length ?? 0),
          alternates: [],
        });
    }
  }
  if (rhythm.layers.length === 0) scanner.expected('a layer');
  const extra = rhythm.layers[MAX_LAYERS];
  if (extra) scanner.fail(`expected at most ${MAX_LAYERS} layers`, extra.offset);
  return { rhythm: playedOut(scanner, rhythm), scanner };
}
