import { FEEL_STYLES, styleName } from '../../music/feel/styles';
import { currentProject } from '../../store/project';
import { chooseFeel, setFeel } from '../feel';
import { heardSwing } from '../../music/time/swing';
import { setSwing } from '../swing';
import { patternOnShow } from '../patterns';
import { defineCommands, type CommandChoice } from './command';

function percents(values: number[], off: number): () => CommandChoice[] {
  return () => values.map((value) => [`${value}`, value === off ? 'Off' : `${value}%`]);
}

export const feelCommands = defineCommands('feel', 'Feel', {
  amount: {
    name: 'Feel',
    synonyms: 'humanise humanize groove loose natural',
    choices: percents([0, 25, 50, 75, 100], 0),
    run: (percent) => setFeel({ percent: Number(percent) }),
  },
  style: {
    name: 'Feel of a style',
    synonyms: 'drummer genre',
    choices: () => FEEL_STYLES.map((style) => [style, styleName(style)]),
    run: (chosen) => chooseFeel({ style: FEEL_STYLES.find((style) => style === chosen) }),
  },
  swing: {
    name: 'Swing',
    synonyms: 'shuffle',
    choices: percents([50, 54, 58, 62, 66, 75], 50),
    run: (percent) =>
      setSwing({ ...heardSwing(currentProject(), patternOnShow()), percent: Number(percent) }),
  },
});
