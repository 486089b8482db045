import { Command } from 'commander';
import { IMPORTERS } from '../formats/importers';
import { addReadFlags, readOptionsOf } from './readFlags';
import { readSource } from './readSource';
import { addWriteFlags, checkWriteFlags, writeProject, type WriteFlags } from './output';

interface Flags extends WriteFlags {
  quiet?: boolean;
}

async function convert(input: string, output: string, flags: Flags): Promise<void> {
  checkWriteFlags(output, flags);
  const { project, summary, warnings } = await readSource(input, readOptionsOf(flags));
  const leftOut = await writeProject(project, output, flags);
  if (flags.quiet) return;
  for (const line of summary) console.log(line);
  for (const warning of [...warnings, ...leftOut]) console.error(`note: ${warning}`);
}

export function convertCommand(): Command {
  const readable = IMPORTERS.flatMap(({ extensions }) => extensions).join(', ');
  const command = new Command('convert')
    .description('Convert between formats, going by the file extensions.')
    .argument('<in>', `${readable}, or text in any notation`)
    .argument('<out>', '.mid, .stickwork, .txt, or .zip for a MIDI file of each pattern')
    .option('-q, --quiet', 'do not say what was read, assumed or left out');
  addReadFlags(command);
  addWriteFlags(command);
  return command.action(convert);
}
