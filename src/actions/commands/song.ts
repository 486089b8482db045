import { patched, type Edit } from '../../music/edit/change';
import { COMMON_TIME } from '../../music/model/create';
import { addPickup, moveBarLines } from '../../music/song/barLines';
import { barStart, songTicks, spanHolding } from '../../music/song/bars';
import { barsOfId, type Reach } from '../../music/song/barsAsPattern';
import { removePart } from '../../music/song/parts';
import { scaleTempo } from '../../music/song/tempo';
import { PPQ, unitTicks } from '../../music/time/meter';
import { sayDone } from '../../store/notices';
import { currentProject, edit } from '../../store/project';
import { setTimeline, useTimeline, zoomBy } from '../../store/timeline';
import { setView, useView } from '../../store/view';
import { goTo, loopBars, playSongFrom, toggleLoop } from '../play/songPlayback';
import * as arranging from '../song/arranging';
import { endWithSuitedFill, fillEveryChange, removeFill, toggleCrash } from '../song/filling';
import * as selecting from '../song/selecting';
import { defineCommands, type CommandChoice, type CommandSpec, type MenuItem } from './command';

const MOST_PICKUP_BEATS = 8;
const TEMPO_PERCENTS = [50, 80, 90, 95, 105, 110, 125, 200];

function needsSong(): string | undefined {
  return currentProject().song.length > 0
    ? undefined
    : 'There is no song yet. Add a pattern to the song first.';
}

function needsBars(): string | undefined {
  return needsSong() ?? (selecting.chosenBars() ? undefined : 'Select some bars in the Song view first.');
}

function onSong(name: string, run: CommandSpec['run'], ...keys: string[]): CommandSpec {
  return { name, run, unavailable: needsSong, ...(keys.length > 0 && { keys, keysIn: 'timeline' }) };
}

function onBars(name: string, run: CommandSpec['run'], ...keys: string[]): CommandSpec {
  return { ...onSong(name, run, ...keys), unavailable: needsBars };
}

function reaching(name: string, reach: Reach): CommandSpec {
  return {
    ...onSong(name, () => setView({ reach })),
    synonyms: 'only here unique shared all scope',
    isOn: () => useView.getState().reach === reach,
  };
}

function turning(name: string, direction: 1 | -1): CommandSpec {
  return {
    name,
    run: () => selecting.turnPage(direction),
    unavailable() {
      const shown = barsOfId(useView.getState().barsId ?? '');
      if (!shown) return 'The grid is not showing the song.';
      if (direction < 0) return shown.fromTick > 0 ? undefined : 'This is the start of the song.';
      return shown.toTick < songTicks(currentProject()) ? undefined : 'This is the end of the song.';
    },
  };
}

/** Loops the selection, or lets go of the loop if that is what it holds. */
function loopSelection(): void {
  const { selectedBars, loopedBars } = useView.getState();
  const differs =
    selectedBars?.fromTick !== loopedBars?.fromTick || selectedBars?.toTick !== loopedBars?.toTick;
  if (selectedBars && differs) loopBars(selectedBars);
  else toggleLoop();
}

function startNaming(): void {
  selecting.selectBars(selecting.requireSelection(), useView.getState().shownTick);
  setTimeline({ naming: true });
}

function openingMeter(): typeof COMMON_TIME {
  const project = currentProject();
  return spanHolding(project, barStart(project, 1))?.pattern.meter ?? COMMON_TIME;
}

function barLineShifts(): CommandChoice[] {
  const beatTicks = unitTicks(openingMeter());
  const shifts = { 'A beat': beatTicks, 'Two beats': 2 * beatTicks, 'A sixteenth': PPQ / 4 };
  return Object.entries(shifts).flatMap(([words, ticks]): CommandChoice[] => [
    [`${ticks}`, `${words} later`],
    [`${-ticks}`, `${words} earlier`],
  ]);
}

function pickupLengths(): CommandChoice[] {
  const meter = openingMeter();
  return Array.from({ length: Math.max(1, Math.min(meter.beats, MOST_PICKUP_BEATS) - 1) }, (_, index) => [
    `${(index + 1) * unitTicks(meter)}`,
    index === 0 ? '1 beat' : `${index + 1} beats`,
  ]);
}

const togglePickup: Edit = (project) => patched(project, { pickup: project.pickup ? undefined : true });

export const barCommands = defineCommands('bars', 'Bars', {
  duplicate: {
    ...onBars('Duplicate bars', () => arranging.duplicateSelection(), 'Ctrl+D'),
    synonyms: 'copy clone',
  },
  delete: { ...onBars('Delete bars', arranging.deleteSelection, 'Delete', 'Backspace'), destroys: true },
  cut: onBars('Cut bars', arranging.cutBars, 'Ctrl+X'),
  copy: onBars('Copy bars', arranging.copyBars, 'Ctrl+C'),
  paste: {
    ...onSong('Paste bars', arranging.pasteBars, 'Ctrl+V'),
    unavailable: () => (arranging.hasCopiedBars() ? undefined : 'Copy some bars of a song first.'),
  },
  insert: { name: 'Insert the chosen pattern', synonyms: 'add after', run: arranging.insertShownPattern },
  earlier: onBars('Move bars earlier', () => arranging.moveSelection(-1), 'Alt+Left'),
  later: onBars('Move bars later', () => arranging.moveSelection(1), 'Alt+Right'),
  more: { ...onBars('One more repeat', () => arranging.repeatSelection(1), 'Up'), synonyms: 'longer' },
  fewer: { ...onBars('One repeat fewer', () => arranging.repeatSelection(-1), 'Down'), synonyms: 'shorter' },
  split: onBars('Split', arranging.splitSelection, 'S'),
  join: { ...onBars('Join', arranging.joinSelection, 'J'), synonyms: 'merge glue' },
  name: { ...onBars('Name this part', startNaming, 'F2'), synonyms: 'rename marker verse chorus section' },
  unname: {
    ...onBars('Remove the part’s name', () => edit(removePart(selecting.requireSelection().fromTick))),
    synonyms: 'marker',
    unavailable: () =>
      currentProject().parts.some(({ tick }) => tick === selecting.chosenBars()?.fromTick)
        ? undefined
        : 'Select the first bar of a named part first.',
  },
  fill: { ...onBars('End with a fill', endWithSuitedFill), synonyms: 'another' },
  removeFill: onBars('Remove the fill', removeFill),
  crash: {
    ...onBars('Crash on the first beat', toggleCrash),
    isOn: () => currentProject().crashes.includes(selecting.chosenBars()?.fromTick ?? -1),
  },
  reroll: {
    ...onBars('Roll the dice again', arranging.reseedSelection),
    synonyms: 'luck seed chance random',
  },
  loop: onSong('Loop these bars', loopSelection, 'L'),
  export: { ...onBars('Export these bars…', arranging.exportSelection), needsBrowser: true },
});

export const songCommands = defineCommands('song', 'Song', {
  thisBar: reaching('Edit this bar only', 'bar'),
  everyRepeat: reaching('Edit every repeat', 'repeats'),
  previousBars: turning('Show the bars before', -1),
  nextBars: turning('Show the bars after', 1),
  fillEveryChange: {
    ...onSong('Fill and crash at every change', fillEveryChange),
    synonyms: 'auto transitions',
  },
  moveBarLines: {
    ...onSong('Move the bar lines', (ticks) => {
      edit(moveBarLines(Number(ticks)));
      sayDone(
        'Moved the bar lines. The notes are where they were, with any fills and chance written out as they played.',
      );
    }),
    synonyms: 'shift downbeat offset',
    choices: barLineShifts,
  },
  addPickup: {
    ...onSong('Add a pickup', (ticks) => edit(addPickup(Number(ticks)))),
    synonyms: 'anacrusis upbeat',
    unavailable: () =>
      needsSong() ?? (currentProject().pickup ? 'The song has a pickup already.' : undefined),
    choices: pickupLengths,
  },
  pickup: {
    ...onSong('The first bar is a pickup', () => edit(togglePickup)),
    isOn: () => currentProject().pickup === true,
  },
  scaleTempo: {
    ...onSong('Scale all tempos', (percent) => edit(scaleTempo(Number(percent) / 100))),
    synonyms: 'faster slower speed',
    choices: () => TEMPO_PERCENTS.map((percent) => [`${percent}`, `${percent}%`]),
  },
  playFromBars: {
    ...onSong(
      'Play from these bars',
      () => playSongFrom(useView.getState().selectedBars?.fromTick ?? useView.getState().placeTick),
      'Enter',
    ),
    needsBrowser: true,
  },
  toStart: { ...onSong('Back to the start', () => goTo(0)), synonyms: 'rewind top' },
  selectAll: onSong('Select the whole song', selecting.selectWholeSong, 'Ctrl+A'),
  selectNothing: onSong('Select no bars', selecting.selectNothing, 'Escape'),
  first: onSong('Select the first section', () => selecting.selectSectionAt(0), 'Home'),
  last: onSong(
    'Select the last section',
    () => selecting.selectBars(selecting.strideAt(Infinity, 'section')),
    'End',
  ),
  zoomIn: {
    ...onSong('Zoom the timeline in', () => zoomBy(2), '+', '='),
    unavailable: () =>
      useTimeline.getState().zoom < useTimeline.getState().mostZoom
        ? undefined
        : 'This is as close as it goes.',
  },
  zoomOut: {
    ...onSong('Zoom the timeline out', () => zoomBy(1 / 2), '-'),
    unavailable: () => (useTimeline.getState().zoom > 1 ? undefined : 'The whole song is in view.'),
  },
  zoomWhole: onSong('Show the whole song', () => zoomBy(0)),
});

export function barsMenu(): MenuItem[] {
  const bars = barCommands;
  return [
    bars.duplicate,
    bars.cut,
    bars.copy,
    bars.paste,
    bars.insert,
    { name: 'Move or repeat', items: [bars.earlier, bars.later, '-', bars.more, bars.fewer] },
    bars.split,
    bars.join,
    '-',
    bars.name,
    bars.unname,
    { name: 'Fill and crash', items: [bars.fill, bars.removeFill, bars.crash] },
    '-',
    bars.loop,
    bars.export,
    '-',
    bars.delete,
  ];
}

export function songMenu(): MenuItem[] {
  const song = songCommands;
  return [
    song.fillEveryChange,
    song.scaleTempo,
    '-',
    song.addPickup,
    song.pickup,
    song.moveBarLines,
    '-',
    song.selectAll,
    song.selectNothing,
    '-',
    song.zoomIn,
    song.zoomOut,
    song.zoomWhole,
  ];
}
