import { Command } from 'commander';
import { version } from '../../package.json';
import { messageOf } from '../music/model/UserError';
import { convertCommand } from './convert';
import { drumCommand } from './drumCommand';
import { mapsCommand } from './mapsCommand';
import { wholeNumber } from './parsers';
import { DEFAULT_PORT, serve } from './serve';

const program = new Command('stickwork')
  .description('A drum pattern sequencer. With no command, serves the app on this computer.')
  .version(version)
  .option(
    '--port <number>',
    `the port to serve on (default: ${DEFAULT_PORT}, or the next free one)`,
    wholeNumber({ min: 0, max: 65_535 }),
  )
  .action(({ port }: { port?: number }) => serve(port))
  .addCommand(convertCommand())
  .addCommand(drumCommand())
  .addCommand(mapsCommand());

program.parseAsync().catch((error: unknown) => {
  console.error(`stickwork: ${messageOf(error)}`);
  process.exitCode = 1;
});
