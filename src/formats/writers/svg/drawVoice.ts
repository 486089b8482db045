import { Beam, GraceNote, ModifierContext, StaveNote, Stem, TickContext, type Stave } from 'vexflow/core';
import type { Ticks } from '../../../music/model/types';
import type { Chord, Head, HeadShape, Look, Voice } from '../../../music/score/Score';
import type { Ink } from './Ink';
import { digitsOf } from './outlines';
import { isSharedRest, reachOf, restHeight, ROW, type Reach } from './levels';
import { GRACE, HEAD_WIDTH, shiftOf, shownHeads, yOf } from './spacing';

const HEAD_CODES: Record<HeadShape, string> = {
  oval: '',
  slashed: 'sf',
  cross: 'x',
  circledCross: 'cx',
  diamond: 'di',
  triangle: 'tu',
  square: 'sq',
  downTriangle: 'td',
};
export const SYMBOLS = {
  accent: '\uE4A0',
  open: '\uE7F8',
  half: '\uE7F6',
  choke: '\uE4CE',
  slash: '\uE220',
  dot: '\uE1E7',
  brackets: ['\uE0F5', '\uE0F6'],
} as const;
export const RING_PX = 30;
const TUPLET_ZERO = 0xe880;
const TUPLET_COLON = '\uE88A';

/** Where a head was drawn. */
export interface Spot {
  x: number;
  y: number;
  head: Head;
  tick: Ticks;
}

export interface VoicePlace {
  stave: Stave;
  /** All that share the staff. */
  voices: Voice[];
  xOf(tick: Ticks): number;
}

export function keyOf({ height, shape }: Pick<Look, 'height' | 'shape'>): string {
  const fromC0 = height + 30;
  return `${'cdefgab'.charAt(fromC0 % 7)}/${Math.floor(fromC0 / 7)}/${HEAD_CODES[shape]}`;
}

/** Puts the left edge of a note's heads at `x`, whatever padding VexFlow adds. */
export function placeAt(note: StaveNote, x: number): void {
  const column = new TickContext().addTickable(note).preFormat().setX(0);
  column.setX(x - note.getAbsoluteX());
}

/** Close before their own note, and slurred to it. VexFlow would put them nearer to the note before. */
function drawGraces(ink: Ink, chord: Chord, main: StaveNote): void {
  const heads = shownHeads(chord).filter(({ graces }) => graces > 0);
  const count = Math.max(0, ...heads.map(({ graces }) => graces));
  if (count === 0) return;
  const [stave, stemDirection] = [main.checkStave(), main.getStemDirection()];
  const mainX = Math.min(...headXs(main)) - HEAD_WIDTH / 2;
  const lastX = mainX - GRACE.lead - (chord.heads.some(({ mark }) => mark === 'ghost') ? GRACE.bracket : 0);
  const graces = Array.from({ length: count }, (_, index) => {
    const keys = heads.filter((head) => head.graces >= count - index).map(({ look }) => keyOf(look));
    const grace = new GraceNote({
      keys,
      duration: count === 1 ? '8' : '16',
      slash: count === 1,
      stemDirection,
    });
    grace.setStave(stave).addToModifierContext(new ModifierContext());
    placeAt(grace, lastX - (count - 1 - index) * GRACE.step);
    return grace;
  });
  const beams = count > 1 ? [new Beam(graces)] : [];
  for (const element of [...graces, ...beams]) element.setContext(ink).drawWithStyle();

  const slurred = stemDirection === Stem.UP ? heads[0] : heads.at(-1);
  const y = stave.getYForLine(0) + yOf(slurred?.look.height ?? 0) + 6 * stemDirection;
  const [fromX, toX] = [lastX - (count - 1) * GRACE.step + 4, mainX + 4];
  const [middleX, bow] = [(fromX + toX) / 2, 6 * stemDirection];
  ink
    .beginPath()
    .moveTo(fromX, y)
    .quadraticCurveTo(middleX, y + bow, toX, y + stemDirection);
  ink.quadraticCurveTo(middleX, y + 1.5 * bow, fromX, y).fill();
}

function noteOf(chord: Chord, voice: Voice, { stave, voices, xOf }: VoicePlace): StaveNote {
  const heads = shownHeads(chord);
  const stemDirection = voice.stems === 'up' ? Stem.UP : Stem.DOWN;
  const looks =
    heads.length > 0
      ? heads.map(({ look }) => look)
      : [{ height: restHeight(chord, voice, voices), shape: 'oval' } as const];
  const note = new StaveNote({
    keys: looks.map(keyOf),
    duration: `${chord.value}${chord.dotted ? 'd' : ''}${heads.length > 0 ? '' : 'r'}`,
    stemDirection,
  });
  note.setStave(stave).addToModifierContext(new ModifierContext());
  placeAt(note, xOf(chord.tick) + shiftOf(chord, voice, voices));
  return note;
}

/** The middle of each of a note's heads, which may be on either side of its stem. */
function headXs({ noteHeads }: StaveNote): number[] {
  return noteHeads.map((head) => head.getBoundingBox().getX() + head.getWidth() / 2);
}

/** VexFlow's own dots and brackets need a DOM, to parse their font. */
function drawBesideHeads(ink: Ink, chord: Chord, note: StaveNote): void {
  const [xs, heads] = [headXs(note), shownHeads(chord)];
  const ghosts = heads.map(({ mark }) => mark === 'ghost');
  for (const [index, y] of note.getYs().entries())
    if (ghosts[index])
      for (const [side, bracket] of SYMBOLS.brackets.entries())
        ink.symbol(bracket, (xs[index] ?? 0) + (side ? 8.3 : -8.3), y, 36);
  if (!chord.dotted) return;
  const passesFlag = heads.length > 0 && note.hasFlag() && note.getStemDirection() === Stem.UP;
  const x = Math.max(...xs) + (passesFlag ? 20 : ghosts.includes(true) ? 15 : 11);
  const towards = heads.length > 0 && note.getStemDirection() === Stem.DOWN ? 5 : -5;
  // A dot stands in a space.
  for (const y of new Set(
    note
      .getYs()
      .map((at) => (Math.round(at - note.checkStave().getYForLine(0)) % 10 === 0 ? at + towards : at)),
  ))
    ink.symbol(SYMBOLS.dot, x, y);
}

function drawMarks(ink: Ink, chord: Chord, note: StaveNote, { tipY }: Reach): void {
  const { heads, slashes, value } = chord;
  const side = -note.getStemDirection();
  const x = (note.getStemX() + note.getAbsoluteX() + HEAD_WIDTH / 2) / 2;
  const ring = heads.find((head) => head.ring)?.ring;
  if (ring) ink.symbol(SYMBOLS[ring], x, tipY + side * 7 + 3.5, RING_PX);
  if (heads.some(({ mark }) => mark === 'accent'))
    ink.symbol(SYMBOLS.accent, x, tipY + side * (7 + (ring ? ROW.ring : 0)) + 4, 32);
  for (const { look } of heads.filter(({ choked }) => choked))
    ink.symbol(
      SYMBOLS.choke,
      note.getAbsoluteX() + HEAD_WIDTH + 6,
      note.checkStave().getYForLine(0) + yOf(look.height) - 3,
      34,
    );
  const beamsRoom = 7.5 * Math.max(0, Math.log2(value) - 2);
  for (let slash = 0; slash < slashes; slash++)
    ink.symbol(SYMBOLS.slash, note.getStemX(), tipY - side * (beamsRoom + 6 + 6 * slash), 32);
}

function tupletText({ count, inTimeOf }: NonNullable<Chord['tuplet']>): string {
  const digits = (number: number): string => digitsOf(number, TUPLET_ZERO);
  // Everyone knows what three or five stand in for. Five in the time of three has to be spelt out.
  return Number.isInteger(Math.log2(inTimeOf)) || count === 2
    ? digits(count)
    : `${digits(count)}${TUPLET_COLON}${digits(inTimeOf)}`;
}

function drawTuplets(
  ink: Ink,
  { chords, beams, stems }: Voice,
  notes: Map<Chord, StaveNote>,
  { tupletY }: Reach,
): void {
  for (const tuplet of new Set(chords.flatMap((chord) => chord.tuplet ?? []))) {
    const own = chords.filter((chord) => chord.tuplet === tuplet);
    const [first, last] = [own[0], own.at(-1)].map((chord) => chord && notes.get(chord));
    if (!first || !last) continue;
    const isBeamed = beams.some((beam) => beam[0] === own[0] && beam.at(-1) === own.at(-1));
    const [left, right] = isBeamed
      ? [first.getStemX(), last.getStemX()]
      : [first.getAbsoluteX() - 1, last.getAbsoluteX() + HEAD_WIDTH + 2];
    const [text, middle, hook] = [tupletText(tuplet), (left + right) / 2, stems === 'up' ? 5 : -5];
    ink.symbol(text, middle, tupletY + 5, 28);
    const clear = 4 * text.length + 3;
    if (isBeamed || middle - clear <= left) continue;
    ink.line(left, tupletY + hook, left, tupletY, middle - clear, tupletY);
    ink.line(right, tupletY + hook, right, tupletY, middle + clear, tupletY);
  }
}

/** Draws one voice of one bar, and gives where its heads are. */
export function drawVoice(ink: Ink, voice: Voice, place: VoicePlace): Spot[] {
  const topY = place.stave.getYForLine(0);
  const { tipY, tupletY, endY } = reachOf(voice, place.voices);
  const reach = { tipY: topY + tipY, tupletY: topY + tupletY, endY: topY + endY };
  const notes = new Map(
    voice.chords
      .filter((chord) => voice.stems === 'up' || !isSharedRest(chord, place.voices))
      .map((chord) => [chord, noteOf(chord, voice, place)]),
  );
  const beams = voice.beams.map((chords) => new Beam(chords.flatMap((chord) => notes.get(chord) ?? [])));
  for (const note of notes.values()) {
    const nearestY = voice.stems === 'up' ? Math.min(...note.getYs()) : Math.max(...note.getYs());
    note.getStem()?.setExtension(note.getStemDirection() * (nearestY - reach.tipY) - Stem.HEIGHT);
  }
  for (const beam of beams)
    Object.assign(beam.renderOptions, { flatBeams: true, flatBeamOffset: reach.tipY, partialBeamLength: 8 });
  for (const beam of beams) beam.postFormat();
  for (const element of [...notes.values(), ...beams]) element.setContext(ink).drawWithStyle();
  for (const [chord, note] of notes) {
    drawGraces(ink, chord, note);
    drawBesideHeads(ink, chord, note);
    drawMarks(ink, chord, note, reach);
  }
  drawTuplets(ink, voice, notes, reach);
  return [...notes].flatMap(([chord, note]) =>
    chord.heads.map((head) => {
      const x = headXs(note)[shownHeads(chord).findIndex(({ look }) => look === head.look)] ?? 0;
      return { head, tick: chord.tick, x, y: topY + yOf(head.look.height) };
    }),
  );
}
