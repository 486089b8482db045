import { patched } from '../../music/edit/change';
import { updatePattern } from '../../music/edit/rows';
import { SWITCH_POINTS, type SwitchPoint } from '../../playback/schedule/plan';
import { currentProject, edit } from '../../store/project';
import { setSettings } from '../../store/settings';
import { patternOnShow } from '../patterns';
import { choosePart, partsToPlay } from '../play/liveControls';
import { REPEAT_RATES, setRepeatRate } from '../play/noteRepeat';
import { defineCommands, type CommandChoice } from './command';

const SWITCH_NAMES: Record<SwitchPoint, string> = {
  pass: 'Pattern’s end',
  bar: 'Next bar',
  beat: 'Next beat',
  now: 'At once',
};
const MOST_FILLS = 200;

function fillChoices(): CommandChoice[] {
  const others = currentProject().patterns.filter((pattern) => pattern !== patternOnShow());
  return [['', 'Automatic'], ...others.slice(0, MOST_FILLS).map(({ id, name }) => [id, name] as const)];
}

export const liveCommands = defineCommands('live', 'Live', {
  capture: {
    name: 'Capture what was just played',
    synonyms: 'retrospective record keep',
    run: async () => (await import('../play/capture')).capture(),
  },
  part: {
    name: 'Loop a part of the song',
    synonyms: 'launch verse chorus scene',
    unavailable: () => (currentProject().song.length > 0 ? undefined : 'There is no song yet.'),
    choices: () => partsToPlay(currentProject()).map(({ name }, place) => [`${place}`, name]),
    run: (place) => choosePart(Number(place)),
  },
  switchAt: {
    name: 'Switch patterns at',
    synonyms: 'quantise launch',
    needsBrowser: true,
    choices: () => SWITCH_POINTS.map((point) => [point, SWITCH_NAMES[point]]),
    run: (chosen) => setSettings({ switchAt: SWITCH_POINTS.find((point) => point === chosen) }),
  },
  repeat: {
    name: 'Note repeat',
    synonyms: 'roll hold rate',
    choices: () => ['Off', ...REPEAT_RATES.keys()].map((name) => [name, name]),
    run: setRepeatRate,
  },
  fill: {
    name: 'This pattern’s fill',
    choices: fillChoices,
    run: (id) =>
      edit(
        updatePattern(patternOnShow().id, (pattern) => patched(pattern, { fillPatternId: id || undefined })),
      ),
  },
});
