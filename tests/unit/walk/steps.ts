// What the walk can do: every command that runs in Node, and what the pointer and the inspector's fields do.
import { selectCell, selectDrum, toggleCell } from '../../../src/actions/cells';
import { COMMANDS } from '../../../src/actions/commands';
import { runCommand } from '../../../src/actions/commands/command';
import { patternInGrid, patternOnShow } from '../../../src/actions/patterns';
import { goTo } from '../../../src/actions/play/songPlayback';
import { nameFrom } from '../../../src/actions/song/arranging';
import { chosenBars, requireSelection, selectBars, strideAt } from '../../../src/actions/song/selecting';
import { textOf } from '../../../src/formats/ownText/textOf';
import { withText } from '../../../src/formats/ownText/withText';
import { setMeter } from '../../../src/music/edit/adaptMeter';
import { setLaneLength, setStepSize } from '../../../src/music/edit/lanes';
import { repeatIntoBars } from '../../../src/music/edit/repeatIntoBars';
import { rowOf } from '../../../src/music/edit/rows';
import { barNumbers, barStart, ticksOfBars } from '../../../src/music/song/bars';
import { barsOfId, layersIn, reachedRanges } from '../../../src/music/song/barsAsPattern';
import { partRangeAt } from '../../../src/music/song/parts';
import { putMark } from '../../../src/music/song/tempo';
import { stepCount } from '../../../src/music/time/steps';
import { currentProject, edit } from '../../../src/store/project';
import { currentRowRef } from '../../../src/store/selection';
import { showScreen, useView } from '../../../src/store/view';

const ALL = { fromTick: 0, toTick: Infinity };
const shownBars = () => barsOfId(useView.getState().barsId ?? '');
const usesOf = (ids) => layersIn(currentProject(), ALL).filter(({ pattern }) => ids.includes(pattern.id));
/** A section follows its own pattern's bars, also under its fill. */
const sectionsOf = (ranges) => ranges.map(({ fromTick }) => strideAt(fromTick, 'section'));
const chosen = () => [chosenBars() ?? []].flat();
/** With the bar after, which takes over a part's crash, or which a backing track makes an edit write over. */
const andNext = (ranges) =>
  ranges.map(({ fromTick, toTick }) => ({
    fromTick,
    toTick: currentProject().backing ? Infinity : toTick + 1,
  }));
const overwritten = () => (currentProject().backing ? [ALL] : []);

/** Each says, before a step, which ranges of the song it may change. */
const REACHES = {
  nothing: () => [],
  everything: () => [ALL],
  /** Hits in the grid: the bars that the timeline lights. */
  hits: () => (shownBars() ? reachedRanges(currentProject(), shownBars()) : usesOf([patternOnShow().id])),
  /** The grid's lanes or bars as a whole. */
  grid() {
    const bars = shownBars();
    if (bars?.reach === 'bar') return [bars];
    const layers = bars ? layersIn(currentProject(), bars) : [];
    const ids = [patternOnShow().id, ...layers.flatMap(({ pattern, span }) => [pattern.id, span.pattern.id])];
    return sectionsOf(usesOf(ids));
  },
  pattern: () => andNext(sectionsOf(usesOf([patternOnShow().id]))),
  selection: chosen,
  deleted: () => andNext(chosen()),
  sections: () => andNext(chosen().flatMap((range) => sectionsOf(layersIn(currentProject(), range)))),
  joined: () =>
    chosen().map((range) => ({
      ...sectionsOf([range])[0],
      toTick: strideAt(strideAt(range.toTick - 1, 'section').toTick, 'section').toTick,
    })),
  part: () => [partRangeAt(currentProject(), chosenBars()?.fromTick ?? useView.getState().shownTick ?? 0)],
  inserted: overwritten,
  moved: () => [...chosen(), ...overwritten()],
};

/** By a command's id, or else its area's. A new command that changes bars fails the walk until it is listed. */
const COMMAND_REACHES = {
  hits: 'hits',
  'hits.up': 'grid',
  'hits.down': 'grid',
  clipboard: 'grid',
  'clipboard.cut': 'hits',
  tools: 'grid',
  'tools.quantiseAll': 'everything',
  'tools.newSeed': 'everything',
  vary: 'grid',
  feel: 'everything',
  drummer: 'everything',
  'drummer.take': 'part',
  'drummer.overwrite': 'part',
  'pattern.clear': 'grid',
  'pattern.adapt': 'grid',
  'pattern.layer': 'grid',
  'pattern.double': 'pattern',
  'pattern.delete': 'pattern',
  'drum.clear': 'grid',
  'drum.addAlternate': 'grid',
  'drum.remove': 'everything',
  // The song's crashes are played on the first crash cymbal.
  'drum.up': 'everything',
  'drum.down': 'everything',
  'bars.duplicate': 'inserted',
  'bars.paste': 'inserted',
  'bars.insert': 'inserted',
  'bars.delete': 'deleted',
  'bars.cut': 'deleted',
  'bars.earlier': 'moved',
  'bars.later': 'moved',
  'bars.more': 'sections',
  'bars.fewer': 'sections',
  'bars.join': 'joined',
  'bars.unname': 'part',
  'bars.fill': 'sections',
  'bars.removeFill': 'sections',
  'bars.reroll': 'sections',
  'bars.crash': 'selection',
  'song.fillEveryChange': 'everything',
  'song.moveBarLines': 'everything',
  'song.scaleTempo': 'everything',
  'song.addPickup': 'inserted',
  'project.undo': 'everything',
  'project.redo': 'everything',
};

export const WALKED_COMMANDS = COMMANDS.filter(({ needsBrowser }) => !needsBrowser).map((command) => ({
  name: command.id,
  reach: REACHES[COMMAND_REACHES[command.id] ?? COMMAND_REACHES[command.id.split('.')[0]] ?? 'nothing'],
  isAvailable: () => !command.unavailable?.() && command.choices?.().length !== 0,
  run: (pick) => runCommand(command, command.choices && pick(command.choices())?.[0]),
}));

const upTo = (count) => Array.from({ length: count }, (_, index) => index);

function anyCell(pick) {
  const drumId = pick(currentProject().drums).id;
  const { pattern, lane, alternate } = rowOf(currentProject(), currentRowRef(drumId));
  return { drumId, step: pick(upTo(stepCount(pattern, lane, alternate))) };
}

function anyBar(pick) {
  const { min, max } = barNumbers(currentProject());
  return min + pick(upTo(max - min + 1));
}

const hasDrums = () => currentProject().drums.length > 0;
const hasSong = () => currentProject().song.length > 0;
const cursorRow = () => currentRowRef(useView.getState().cursor.drumId);

export const GESTURES = [
  ['toggle a step', 'hits', hasDrums, (pick) => toggleCell(anyCell(pick))],
  ['select steps', 'nothing', hasDrums, (pick) => selectCell(anyCell(pick), pick([true, false]))],
  ['select a drum', 'nothing', hasDrums, (pick) => selectDrum(pick(currentProject().drums).id)],
  ['go to a bar', 'nothing', hasSong, (pick) => goTo(barStart(currentProject(), anyBar(pick)))],
  [
    'select bars',
    'nothing',
    hasSong,
    (pick) => {
      const first = anyBar(pick);
      showScreen('song');
      selectBars(ticksOfBars(currentProject(), { first, last: first + pick([0, 0, 1, 3, 7]) }));
    },
  ],
  [
    'set the meter',
    'grid',
    () => true,
    (pick) =>
      edit(
        setMeter(
          patternInGrid().id,
          pick([
            { beats: 2, unit: 4 },
            { beats: 4, unit: 4 },
            { beats: 7, unit: 8 },
          ]),
        ),
      ),
  ],
  [
    'set the bars',
    'pattern',
    () => !shownBars(),
    (pick) => edit(repeatIntoBars(patternOnShow().id, pick([1, 2, 3]))),
  ],
  [
    'set a step size',
    'grid',
    hasDrums,
    (pick) => edit(setStepSize(cursorRow(), { num: 1, den: pick([2, 3, 4, 8]) })),
  ],
  [
    'set a lane’s length',
    'grid',
    hasDrums,
    (pick) => edit(setLaneLength(cursorRow(), pick([3, 5, undefined]))),
  ],
  [
    'name a part',
    'nothing',
    hasSong,
    (pick) => nameFrom(requireSelection().fromTick, pick(['Verse', 'Hook'])),
  ],
  [
    'set a tempo',
    'everything',
    hasSong,
    (pick) =>
      edit(
        putMark(requireSelection().fromTick, { bpm: pick([80, 140]), rampTicks: pick([undefined, 7680]) }),
      ),
  ],
  ['retype the text', 'nothing', () => true, () => edit((project) => withText(project, textOf(project)))],
].map(([name, reach, isAvailable, run]) => ({ name, reach: REACHES[reach], isAvailable, run }));
