// Every command. The first screen imports only the areas that it shows; this list loads on demand.
import { feelCommands } from './feel';
import { backingCommands } from './backing';
import { brushCommands, canvasCommands } from './canvas';
import type { Command } from './command';
import { drumCommands } from './drum';
import { drummerCommands } from './drummer';
import { grooveCommands } from './grooves';
import { clipboardCommands, hitCommands } from './hits';
import { liveCommands } from './live';
import { keptFileCommands } from './keptFiles';
import { patternCommands } from './pattern';
import { fileCommands } from './files';
import { practiceCommands } from './practice';
import { projectCommands } from './project';
import { scoreCommands } from './score';
import { barCommands, songCommands } from './song';
import { soundCommands } from './sound';
import { toolCommands } from './tools';
import { transportCommands } from './transport';
import { varyCommands } from './vary';
import { themeCommands, viewCommands } from './view';

const AREAS: Record<string, Command>[] = [
  transportCommands,
  viewCommands,
  varyCommands,
  drummerCommands,
  grooveCommands,
  feelCommands,
  liveCommands,
  patternCommands,
  barCommands,
  songCommands,
  hitCommands,
  clipboardCommands,
  drumCommands,
  soundCommands,
  toolCommands,
  brushCommands,
  canvasCommands,
  backingCommands,
  scoreCommands,
  practiceCommands,
  fileCommands,
  projectCommands,
  keptFileCommands,
  themeCommands,
];

export const COMMANDS: Command[] = AREAS.flatMap((area) => Object.values(area));

export function commandById(id: string): Command | undefined {
  return COMMANDS.find((command) => command.id === id);
}
