import { Command, InvalidArgumentError } from 'commander';
import { extensionOf } from '../formats/fileName';
import { drum, write, type DrumOptions, type Format } from '../index';
import { styleNamed, STYLE_IDS, type StyleId } from '../music/model/drummer';
import { LIMITS } from '../music/model/limits';
import { messageOf, UserError } from '../music/model/UserError';
import { readInput, writeOutput } from './files';
import { mapNamed } from './mapFlag';
import { wholeNumber } from './parsers';
import { addWriteFlags, writeOptionsOf, type WriteFlags } from './writeFlags';

interface Flags extends WriteFlags, Pick<DrumOptions, 'style' | 'seed' | 'form' | 'bpm'> {
  firstBar?: number;
  beats?: number;
  quiet?: boolean;
}

function style(text: string): StyleId {
  const id = styleNamed(text);
  if (id) return id;
  throw new InvalidArgumentError(`It must be one of ${STYLE_IDS.join(', ')}.`);
}

function number(text: string): number {
  if (text.trim() !== '' && Number(text) >= 0) return Number(text);
  throw new InvalidArgumentError('It must be a number, 0 or more.');
}

async function run(input: string, output: string, flags: Flags): Promise<void> {
  const writing = writeOptionsOf(extensionOf(output), flags);
  const target = writing.options.map && flags.map ? await mapNamed(flags.map) : undefined;
  const { form, seed, bpm, firstBar: firstBarSeconds, beats: beatsPerBar } = flags;
  const source = input === '-' ? undefined : await readInput(input);
  const options = {
    style: flags.style,
    form,
    seed,
    bpm,
    firstBarSeconds,
    beatsPerBar,
    fileName: source ? input : output,
  };
  const drums = await drum(source, options).catch((error: unknown) => {
    throw new UserError(source ? `${input}: ${messageOf(error)}` : messageOf(error));
  });
  const written = await write(drums.project, extensionOf(output).slice(1) as Format, {
    ...writing.options,
    map: target?.map.kind === 'own' ? target.map : target?.map.id,
    sounds: drums.sounds,
  });
  await writeOutput(output, written.bytes);
  if (flags.quiet) return;
  for (const line of [...drums.summary, ...written.summary]) console.log(line);
  for (const line of [
    ...(target?.warnings ?? []),
    ...writing.warnings,
    ...drums.warnings,
    ...written.warnings,
  ])
    console.error(`note: ${line}`);
}

export function drumCommand(): Command {
  const command = new Command('drum')
    .description('Write the drums for a song, alone and on its tempo map.')
    .argument('<in>', 'a band’s MIDI file or a recording; with --form, a beat in any format; or - for none')
    .argument('<out>', '.mid, .stickwork, .txt, .musicxml, .svg or .tab')
    .option('--style <name>', `${STYLE_IDS.join(', ')} (default: guessed)`, style)
    .option('--seed <n>', 'another number is another take (default: 1)', wholeNumber(LIMITS.seed))
    .option('--form <parts>', 'such as "intro 4, verse 8, chorus 8" (default: as heard)')
    .option('--bpm <n>', 'the tempo of a beat or a style, or a guide to a recording’s', number)
    .option('--first-bar <seconds>', 'where a recording’s bar 1 starts (default: found)', number)
    .option('--beats <n>', 'beats in each bar of a recording (default: 3 or 4, as found)', number)
    .option('-q, --quiet', 'do not say what was heard, guessed or written');
  addWriteFlags(command);
  return command.action(run);
}
