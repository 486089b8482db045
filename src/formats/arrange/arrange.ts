import { createProject, createSection, FIRST_PATTERN_NAME } from '../../music/model/create';
import { clamp, LIMITS, MAX_NAME_LENGTH, MAX_NOTES } from '../../music/model/limits';
import type { Pattern, TempoMark } from '../../music/model/types';
import { UserError } from '../../music/model/UserError';
import { layOutSong, type MarkedSection } from '../../music/song/markedSections';
import { formatMeter } from '../../music/time/meter';
import { groupBy } from '../groupBy';
import type { Reading } from '../importers/types';
import { counted, listed } from '../words';
import { barIndexAt, layBars, type SourceBar } from './bars';
import { barSounds } from './barSounds';
import { exactDivision, feelOf, type Feel } from './chooseStep';
import { dealControls, lastChokeTick } from './controlLanes';
import { liftSwing } from './liftSwing';
import { namePhrases } from './namePhrases';
import { patternFrom } from './patternFrom';
import type { Performance, TimedNote } from './performance';
import { findPhrases, type Phrase } from './findPhrases';
import { sourceDrums } from './sourceDrums';

/** A played stroke less than this before a bar line belongs to the next downbeat. */
const RUSHED_TICKS = 110;

/** One drum's notes in order, on whole ticks. Two in one place become the louder; two a hair apart stay two. */
function onWholeTicks(notes: TimedNote[]): TimedNote[] {
  const kept: TimedNote[] = [];
  let lastExact = -1;
  for (const note of notes.sort((a, b) => a.tick - b.tick || b.velocity - a.velocity)) {
    if (Math.abs(note.tick - lastExact) < 1e-6) continue;
    lastExact = note.tick;
    const last = kept.at(-1);
    let tick = Math.max(0, Math.round(note.tick));
    if (last && tick <= last.tick) {
      if (note.tick < last.tick && last.tick - 1 > (kept.at(-2)?.tick ?? -1))
        kept[kept.length - 1] = { ...last, tick: last.tick - 1 };
      tick = (kept.at(-1)?.tick ?? 0) + 1;
    }
    kept.push(tick === note.tick ? note : { ...note, tick });
  }
  return kept;
}

/** As `onWholeTicks`, but notes that are nudged apart may share a tick. */
function withoutDoubles(notes: TimedNote[]): TimedNote[] {
  const byNudge = groupBy(notes, ({ detail }) => detail?.nudgeTicks ?? 0);
  return [...byNudge.values()].flatMap(onWholeTicks).sort((a, b) => a.tick - b.tick);
}

function dealIntoBars(drumId: string, notes: TimedNote[], bars: SourceBar[], feel: Feel): void {
  for (const [index, inBar] of groupBy(notes, ({ tick }) => barIndexAt(bars, tick))) {
    const [bar, next] = [bars[index], bars[index + 1]];
    if (!bar) continue;
    const isRushed = ({ tick }: TimedNote): boolean =>
      !!next && !next.pattern && next.startTick - tick < RUSHED_TICKS;
    const spills =
      inBar.some(isRushed) &&
      !exactDivision(
        inBar.map(({ tick }) => tick - bar.startTick),
        feel,
      );
    for (const note of inBar)
      (spills && next && isRushed(note) ? next : bar).notes.push(Object.assign({ drumId }, note));
  }
}

/** The opening tempo, then each real change. */
function tempoChanges(tempos: TempoMark[]): TempoMark[] {
  const changes: TempoMark[] = [{ tick: 0, bpm: 120 }];
  for (const { rampTicks, ...mark } of tempos.toSorted((a, b) => a.tick - b.tick)) {
    const [tick, bpm] = [Math.round(mark.tick), clamp(mark.bpm, LIMITS.bpm)];
    if (changes.at(-1)?.tick === tick) changes.pop();
    if (changes.at(-1)?.bpm !== bpm)
      changes.push({ tick, bpm, ...(rampTicks && { rampTicks: Math.round(rampTicks) }) });
  }
  return changes;
}

/** A source's own patterns stay apart even when alike, and one that is played again and again is one phrase. */
function ownPatterns(phrases: Phrase[], { patterns }: Performance): Phrase[] {
  const joined: Phrase[] = [];
  for (const [index, phrase] of phrases.entries()) {
    const [first] = phrase.bars;
    const key = patterns ? `${phrase.key} ${first?.pattern?.name}` : `${index}`;
    const last = joined.at(-1);
    if (last?.key === key && !first?.name && last.repeats < LIMITS.repeats.max) last.repeats++;
    else joined.push({ ...phrase, key });
  }
  return joined;
}

function songOf(phrases: Phrase[], patterns: Map<string, Pattern>): MarkedSection[] {
  return phrases.flatMap(({ bars: [first], repeats, key }) => {
    const pattern = patterns.get(key);
    if (!first || !pattern || first.pattern?.spare) return [];
    const parts = first.name ? [{ tick: 0, name: first.name.slice(0, MAX_NAME_LENGTH) }] : [];
    return { ...createSection(pattern.id, { repeats }), parts };
  });
}

/** Turns notes in plain time into drums, patterns and a song that play exactly those notes. */
export function arrange(performance: Performance): Reading {
  if (performance.notes.length === 0) throw new UserError('There are no notes to bring in.');
  if (performance.notes.length > MAX_NOTES)
    throw new UserError(`There are more than ${counted(MAX_NOTES, 'note')}, which is the limit.`);
  const { controls = [], pickup = false, swing } = performance;
  const found = sourceDrums(performance);
  const parts = [...found.values()].map(({ drum, notes }) => ({ drum, notes: withoutDoubles(notes) }));
  const drums = parts.map(({ drum }) => drum);
  const lastTick = Math.max(lastChokeTick(controls), ...parts.map(({ notes }) => notes.at(-1)?.tick ?? 0));
  const bars = layBars(performance, lastTick);
  const ticksInBar = parts.flatMap(({ notes }) =>
    notes.map(({ tick }) => tick - (bars[barIndexAt(bars, tick)]?.startTick ?? 0)),
  );
  const feel = feelOf(ticksInBar);
  for (const { drum, notes } of parts) dealIntoBars(drum.id, notes, bars, feel);
  dealControls(controls, bars, found);

  const { phraseStarts, isFill } = barSounds(bars, drums);
  const phrases =
    performance.patterns || performance.markersArePatterns
      ? ownPatterns(findPhrases(bars, undefined), performance)
      : findPhrases(bars, phraseStarts);
  const names = namePhrases(phrases, isFill, pickup);
  const patterns = new Map<string, Pattern>();
  for (const { key, bars: held } of phrases)
    if (!patterns.has(key))
      patterns.set(key, patternFrom(`p${patterns.size + 1}`, names.get(key) ?? '', held, drums, feel));
  const song = songOf(phrases, patterns);
  const lastPlayed = bars.findLast(({ pattern }) => !pattern?.spare);
  const endTick = lastPlayed ? lastPlayed.startTick + lastPlayed.lengthTicks : 0;
  const [opening, ...later] = tempoChanges(performance.tempos);
  const tempos = later.filter(({ tick }) => tick < endTick);

  const changeCount = tempos.length;
  const isLoop =
    patterns.size === 1 &&
    song.length === 1 &&
    song[0]?.repeats === 1 &&
    changeCount === 0 &&
    !song[0].parts?.length;
  const bpm = opening?.bpm ?? 120;
  const project = createProject({
    name: performance.name.slice(0, MAX_NAME_LENGTH),
    bpm,
    drums,
    patterns: [...patterns.values()].map((pattern) =>
      isLoop && !bars[0]?.pattern?.name ? { ...pattern, name: FIRST_PATTERN_NAME } : pattern,
    ),
    ...(!isLoop && { ...layOutSong([...patterns.values()], song), tempos }),
    ...(pickup && !isLoop && { pickup }),
  });

  const firstSpare = song.length > 0 ? bars.findIndex(({ pattern }) => pattern?.spare) : -1;
  const heard = firstSpare < 0 ? bars : bars.slice(0, firstSpare);
  const hitCount = heard.reduce((count, { notes }) => count + notes.length, 0);
  const meters = [...new Set(heard.slice(Number(pickup)).map(({ meter }) => formatMeter(meter)))];
  const length = `${pickup ? 'a pickup and ' : ''}${counted(heard.length - Number(pickup), 'bar')} of ${listed(meters)}`;
  const doubles = performance.notes.length - ticksInBar.length;
  return {
    project: swing ? liftSwing(project, swing) : project,
    summary: [
      `${counted(hitCount, 'hit')} on ${counted(drums.length, 'drum')}, in ${length}.`,
      `${Number(bpm.toFixed(2))} BPM${changeCount > 0 ? `, with ${counted(changeCount, 'tempo change')}` : ''}.`,
      project.song.length === 0
        ? `It is ${patterns.size === 1 ? 'one pattern' : counted(patterns.size, 'pattern')}.`
        : `It is a song of ${counted(song.length, 'section')}, made of ${counted(patterns.size, 'pattern')}.`,
    ],
    warnings: [
      ...(doubles > 0
        ? [
            `${counted(doubles, 'note')} doubled another on the same key and tick; the louder of each pair was kept.`,
          ]
        : []),
      ...(performance.tempos.some((mark) => mark.bpm !== clamp(mark.bpm, LIMITS.bpm))
        ? [`Tempos outside ${LIMITS.bpm.min} to ${LIMITS.bpm.max} BPM were brought into that range.`]
        : []),
    ],
  };
}
