import type { Swing } from '../../../music/model/types';
import { PPQ } from '../../../music/time/meter';
import { signIn } from '../../form/signIn';
import {
  allAt,
  childrenOf,
  elementAt,
  numberAt,
  textAt,
  toNumber,
  type XmlElement,
} from '../../xml/elements';
import type { WrittenBar } from '../score/WrittenScore';

const NOTE_TYPES = [
  'maxima',
  'long',
  'breve',
  'whole',
  'half',
  'quarter',
  'eighth',
  '16th',
  '32nd',
  '64th',
  '128th',
  '256th',
  '512th',
  '1024th',
];

/** The length of a note type, such as `eighth`, with so many dots. */
export function ticksOfType(type: string, dots = 0): number | undefined {
  const index = NOTE_TYPES.indexOf(type);
  return index < 0 ? undefined : ((32 * PPQ) / 2 ** index) * (2 - 0.5 ** dots);
}

/** "1, 2", "1.-3." and "1 2" are all met with. */
export function passesIn(text: string): number[] {
  return [...text.matchAll(/(\d{1,2})\.?(?: ?[-–] ?(\d{1,2}))?/g)].flatMap(([, first, last = first]) =>
    Array.from(
      { length: Math.max(1, Number(last) - Number(first) + 1) },
      (_, index) => Number(first) + index,
    ),
  );
}

function swingIn(sound: XmlElement): Swing | undefined {
  const swing = elementAt(sound, 'swing');
  if (!swing) return undefined;
  const [first = 1, second = 1] = [numberAt(swing, 'first'), numberAt(swing, 'second')];
  return {
    percent: first > second && second > 0 ? (100 * first) / (first + second) : 50,
    unit: textAt(swing, 'swing-type') === '16th' ? 16 : 8,
  };
}

function addTarget(bar: WrittenBar, name: string): void {
  if (!bar.targets?.includes(name)) bar.targets = [...(bar.targets ?? []), name];
}

function addTempo(bar: WrittenBar, tick: number, bpm: number | undefined): void {
  if (bpm && bpm > 0 && !bar.tempos.some((mark) => mark.tick === tick)) bar.tempos.push({ tick, bpm });
}

/** Reads the form, the tempo and the swing. Gives false if they are limited to passes that cannot be honoured. */
export function readSound(sound: XmlElement, bar: WrittenBar, tick: number): boolean {
  const { tempo, segno, coda, dacapo, dalsegno, tocoda, fine } = sound.attributes;
  const swing = swingIn(sound);
  addTempo(bar, tick, toNumber(tempo));
  if (swing) bar.swings.push({ tick, swing });
  if (sound.attributes['forward-repeat'] === 'yes') bar.repeatStart = true;
  if (segno !== undefined) for (const name of [`segno ${segno}`, 'segno']) addTarget(bar, name);
  if (coda !== undefined) for (const name of [`coda ${coda}`, 'coda']) addTarget(bar, name);
  if (dacapo === 'yes') bar.jump = {};
  if (dalsegno !== undefined) bar.jump = { to: `segno ${dalsegno}` };
  if (tocoda !== undefined) bar.toCoda = `coda ${tocoda}`;
  if (fine !== undefined) bar.fine = true;
  const usualPass = (dacapo ?? dalsegno) !== undefined ? '1' : (tocoda ?? fine) !== undefined ? '2' : '';
  return (sound.attributes['time-only'] ?? usualPass).trim() === usualPass;
}

/** Gives false for a mark that states no speed, such as one note value equal to another. */
function readMetronome(metronome: XmlElement, bar: WrittenBar, tick: number): boolean {
  const beatTicks = ticksOfType(
    textAt(metronome, 'beat-unit'),
    childrenOf(metronome, 'beat-unit-dot').length,
  );
  const perMinute = toNumber(/\d+(\.\d+)?/.exec(textAt(metronome, 'per-minute'))?.[0]);
  if (beatTicks && perMinute) addTempo(bar, tick, (perMinute * beatTicks) / PPQ);
  return !!beatTicks && !!perMinute;
}

/**
 * Reads what a direction shows. Many programs write a sign only for the eye, with no `sound` to say what it does.
 * Gives the words that its `sound` does not explain, and what could not be followed.
 */
export function readDirection(
  direction: XmlElement,
  bar: WrittenBar,
  tick: number,
): { words?: string; unfollowed?: string } {
  const shown = (name: string): XmlElement[] => allAt(direction, 'direction-type', name);
  const sound = elementAt(direction, 'sound');
  const { tempo, segno, coda, dacapo, dalsegno, tocoda, fine } = sound?.attributes ?? {};
  const isSign = [segno, coda, dacapo, dalsegno, tocoda, fine].some((sign) => sign !== undefined);
  const isTimed = tempo !== undefined || !!elementAt(sound, 'swing');
  const [metronome] = shown('metronome');
  const hasSpeed = !!metronome && readMetronome(metronome, bar, tick);
  const written = [...shown('words'), ...shown('other-direction')]
    .map(({ text }) => text)
    .join(' ')
    .trim();
  const words = shown('coda').length > 0 && /^to$/i.test(written) ? 'To Coda' : written;
  bar.name ||= textAt(direction, 'direction-type', 'rehearsal');

  const { targets, ...leaving } = signIn(words) ?? {};
  if (isSign) {
    if (bar.jump && leaving.jump?.withRepeats) bar.jump.withRepeats = true;
    return {};
  }
  if (Object.keys(leaving).length === 0)
    for (const name of targets ?? ['segno', 'coda'].filter((sign) => shown(sign).length > 0))
      addTarget(bar, name);
  // The words of a tempo mark only name its speed, unless they ask for a feel or a gradual change as well.
  const asksMore = !elementAt(sound, 'swing') && /swing|shuffle|\brit|rall|accel|gradual/i.test(words);
  return {
    words: (isTimed || hasSpeed) && !asksMore ? undefined : words,
    unfollowed: metronome && !hasSpeed && !isTimed ? 'metronome mark with no speed' : undefined,
  };
}
