import { counted } from '../../formats/words';
import { alternateSticking } from '../../music/edit/alternateSticking';
import { patched, type Edit } from '../../music/edit/change';
import type { Region } from '../../music/edit/region';
import { scalePattern, scaleRegion } from '../../music/edit/scale';
import {
  fillEuclidean,
  joinTied,
  quantise,
  quantiseEverything,
  reverse,
  rotate,
} from '../../music/edit/tools';
import { transpose } from '../../music/edit/transpose';
import type { Fraction, Project } from '../../music/model/types';
import { fraction } from '../../music/time/fraction';
import { sayDone } from '../../store/notices';
import { currentProject, edit } from '../../store/project';
import { regionFor, type ToolScope } from '../../store/selection';
import { gridId, useView } from '../../store/view';
import { defineCommands, type CommandChoice } from './command';

const ROLLED_SEEDS = 9999;
const SCOPE_WORDS = { selection: 'selection', lane: 'row', pattern: 'pattern' };

/** Tools act on the selected range, or else the selected drum's row, or else the whole pattern. */
export function toolScope(): ToolScope {
  const { anchor, inspector } = useView.getState();
  return anchor ? 'selection' : inspector === 'drum' ? 'lane' : 'pattern';
}

export function applyTool(tool: (region: Region) => Edit, scope = toolScope()): void {
  const before = currentProject();
  edit(tool(regionFor(scope)));
  if (currentProject() === before) sayDone(`That changes nothing in this ${SCOPE_WORDS[scope]}.`);
}

/** For a tool that makes sense on a row, and not on every drum at once. */
export function applyToRows(tool: (region: Region) => Edit): void {
  applyTool(tool, useView.getState().anchor ? 'selection' : 'lane');
}

export function stretch(by: Fraction): void {
  applyTool((region) =>
    toolScope() === 'pattern' ? scalePattern(gridId(useView.getState()), by) : scaleRegion(region, by),
  );
}

function strokeCount({ patterns }: Project): number {
  return patterns
    .flatMap(({ lanes }) => lanes.flatMap((lane) => [lane, ...lane.alternates]))
    .reduce((count, { hits }) => count + hits.length + hits.filter(({ flamTicks }) => flamTicks).length, 0);
}

/** Runs a quantise, and says so if it merged hits. */
function quantising(run: () => void): void {
  const before = strokeCount(currentProject());
  run();
  const merged = before - strokeCount(currentProject());
  if (merged > 0)
    sayDone(
      `Quantised. ${counted(merged, 'hit')} landed on a louder one and went. Smaller steps keep them all.`,
    );
}

function numbers(values: number[], words: (value: number) => string): () => CommandChoice[] {
  return () => values.map((value) => [`${value}`, words(value)]);
}

function rollSeed(): void {
  const by = 1 + Math.floor(Math.random() * (ROLLED_SEEDS - 1));
  edit((project) => patched(project, { seed: (project.seed + by) % ROLLED_SEEDS }));
}

export const toolCommands = defineCommands('tools', 'Tools', {
  quantise: {
    name: 'Quantise',
    synonyms: 'quantize snap tighten',
    run: () => quantising(() => applyTool((region) => quantise(region, 100))),
  },
  quantisePartly: {
    name: 'Quantise partly',
    synonyms: 'quantize strength',
    choices: numbers([25, 50, 75], (percent) => `${percent}%`),
    run: (percent) => quantising(() => applyTool((region) => quantise(region, Number(percent)))),
  },
  quantiseAll: {
    name: 'Quantise every pattern',
    synonyms: 'quantize song',
    run: () => quantising(() => edit(quantiseEverything(100))),
  },
  rotateLeft: {
    name: 'Rotate left',
    synonyms: 'shift displace',
    run: () => applyTool((region) => rotate(region, -1)),
  },
  rotateRight: {
    name: 'Rotate right',
    synonyms: 'shift displace',
    run: () => applyTool((region) => rotate(region, 1)),
  },
  reverse: { name: 'Reverse', synonyms: 'backwards flip', run: () => applyTool(reverse) },
  doubleTime: { name: 'Double time', synonyms: 'faster', run: () => stretch(fraction(1, 2)) },
  halfTime: { name: 'Half time', synonyms: 'slower', run: () => stretch(fraction(2)) },
  stretch: {
    name: 'Stretch',
    synonyms: 'scale ratio triplets',
    choices: () => ['2/3', '3/4', '4/3', '3/2'].map((ratio) => [ratio, `to ${ratio}`]),
    run(ratio) {
      const [numerator = 1, denominator = 1] = ratio.split('/').map(Number);
      stretch(fraction(numerator, denominator));
    },
  },
  euclidean: {
    name: 'Spread hits evenly',
    synonyms: 'euclidean fill row',
    choices: numbers([2, 3, 4, 5, 6, 7, 8, 9, 11, 13, 16], (pulses) => `${pulses} hits`),
    run: (pulses) =>
      applyToRows((region) => fillEuclidean(region, Number(pulses), useView.getState().brushVelocity)),
  },
  transpose: {
    name: 'Transpose',
    synonyms: 'note number',
    choices: numbers([12, 2, 1, -1, -2, -12], (notes) => `${notes > 0 ? 'up' : 'down'} ${Math.abs(notes)}`),
    run: (notes) => applyTool((region) => transpose(region, Number(notes))),
  },
  legato: { name: 'Merge tied notes', synonyms: 'join ties legato glue', run: () => applyTool(joinTied) },
  alternateHands: {
    name: 'Alternate hands',
    synonyms: 'sticking rlrl',
    run: () => applyToRows(alternateSticking),
  },
  newSeed: { name: 'New random seed', synonyms: 'chance dice probability', run: rollSeed },
});
