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

/** What a `sound` element says about the form, the tempo and the swing. Gives whether it held a sign of the form. */
export function readSound(sound: XmlElement, bar: WrittenBar, tick: number): boolean {
  const { tempo, segno, coda, dacapo, dalsegno, tocoda, fine } = sound.attributes;
  addTempo(bar, tick, toNumber(tempo));
  bar.swing = swingIn(sound) ?? bar.swing;
  if (sound.attributes['forward-repeat'] === 'yes') bar.repeatStart = true;
  if (segno !== undefined) for (const name of [`segno ${segno}`, 'segno']) addTarget(bar, name);
  if (coda !== undefined) for (const name of [`coda ${coda}`, 'coda']) addTarget(bar, name);
  if (dacapo === 'yes') bar.jump = {};
  if (dalsegno !== undefined) bar.jump = { to: `segno ${dalsegno}` };
  if (tocoda !== undefined) bar.toCoda = `coda ${tocoda}`;
  if (fine !== undefined) bar.fine = true;
  return [segno, coda, dacapo, dalsegno, tocoda, fine].some((sign) => sign !== undefined);
}

/** Many programs write a sign only for the eye, with no `sound` to say what it does. */
function readVisibleSigns(direction: XmlElement, words: string, bar: WrittenBar): void {
  const has = (sign: string): boolean => !!elementAt(direction, 'direction-type', sign);
  const { targets, ...leaving } = signIn(has('coda') && /^to$/i.test(words) ? 'To Coda' : words) ?? {};
  if (Object.keys(leaving).length > 0) Object.assign(bar, { ...leaving, ...bar });
  else for (const name of targets ?? ['segno', 'coda'].filter(has)) addTarget(bar, name);
}

export function wordsOf(direction: XmlElement): string {
  return allAt(direction, 'direction-type', 'words')
    .map(({ text }) => text)
    .join(' ')
    .trim();
}

export function readDirection(direction: XmlElement, bar: WrittenBar, tick: number): void {
  const sound = elementAt(direction, 'sound');
  if (!(sound && readSound(sound, bar, tick))) readVisibleSigns(direction, wordsOf(direction), bar);
  bar.name ||= textAt(direction, 'direction-type', 'rehearsal');
  const metronome = elementAt(direction, 'direction-type', 'metronome');
  const beatTicks = ticksOfType(
    textAt(metronome, 'beat-unit'),
    childrenOf(metronome, 'beat-unit-dot').length,
  );
  const perMinute = toNumber(/\d+(\.\d+)?/.exec(textAt(metronome, 'per-minute'))?.[0]);
  if (beatTicks && perMinute) addTempo(bar, tick, (perMinute * beatTicks) / PPQ);
}

/** Ties up the signs once every part is read: names that match nothing, and a coda sign that stands for "To Coda". */
export function settleJumps(bars: WrittenBar[]): void {
  const targets = new Set(bars.flatMap((bar) => bar.targets ?? []));
  for (const bar of bars) {
    if (bar.jump?.to && !targets.has(bar.jump.to)) bar.jump.to = 'segno';
    if (bar.toCoda && !targets.has(bar.toCoda)) bar.toCoda = 'coda';
  }
  const [first, second] = bars.filter((bar) => bar.targets?.includes('coda'));
  if (first && second && !bars.some(({ toCoda }) => toCoda)) first.toCoda = 'coda';
}
