import { InvalidArgumentError, type Command } from 'commander';
import { patched } from '../music/edit/change';
import { NO_FEEL } from '../music/notes/feel';
import { FEEL_STYLES, type FeelStyle } from '../music/feel/styles';
import type { Project } from '../music/model/types';
import { UserError } from '../music/model/UserError';
import { wholeNumber } from './parsers';

const PERCENT = { min: 0, max: 100 };

export interface FeelFlags {
  feel?: number;
  style?: FeelStyle;
  scatter?: number;
}

/** The dataset's own spellings have a second part, as in "funk/groove1". */
function styleNamed(text: string): FeelStyle {
  const name = text.split('/')[0]?.toLowerCase().replace(/[ _-]/g, '');
  const style = FEEL_STYLES.find((known) => known === name);
  if (style) return style;
  throw new InvalidArgumentError(`It must be one of ${FEEL_STYLES.join(', ')}.`);
}

export function addFeelFlags(command: Command): void {
  command
    .optionsGroup('Playing like a drummer:')
    .option('--feel <percent>', 'how much of a drummer’s timing and dynamics to add', wholeNumber(PERCENT))
    .option(
      '--style <name>',
      `with --feel: ${FEEL_STYLES.join(', ')} (default: none in particular)`,
      styleNamed,
    )
    .option(
      '--scatter <percent>',
      'with --feel: how loosely, where 100 is a real drummer (default: 0)',
      wholeNumber(PERCENT),
    );
}

export function checkFeelFlags({ feel, style, scatter }: FeelFlags): void {
  if (feel === undefined && (style ?? scatter) !== undefined)
    throw new UserError('--style and --scatter shape --feel, so give that too, such as --feel 100.');
}

/** The flags replace whatever feel the project has. */
export function withFeel(project: Project, { feel, style, scatter = 0 }: FeelFlags): Project {
  if (feel === undefined) return project;
  const parts = project.parts.map((part) => patched(part, { feelPercent: undefined }));
  const setting = patched(NO_FEEL, { percent: feel, scatterPercent: scatter, style });
  return patched(project, { parts, feel: feel > 0 ? setting : undefined });
}
