// What the menus hold. It loads when one is first opened.
import { canvasCommands } from './canvas';
import type { MenuItem } from './command';
import { drumCommands } from './drum';
import { clipboardCommands, hitCommands } from './hits';
import { keptFileCommands } from './keptFiles';
import { patternCommands } from './pattern';
import { projectCommands } from './project';
import { soundCommands } from './sound';
import { toolCommands } from './tools';
import { transportCommands } from './transport';
import { themeCommands, viewCommands } from './view';

export function mainMenu(): MenuItem[] {
  const project = projectCommands;
  return [
    project.search,
    '-',
    project.new,
    project.save,
    project.share,
    project.export,
    keptFileCommands.keepMidi,
    '-',
    project.redo,
    {
      name: 'Playback',
      items: [
        transportCommands.tap,
        transportCommands.metronome,
        transportCommands.sound,
        transportCommands.panic,
      ],
    },
    { name: 'Zoom', items: [canvasCommands.zoomIn, canvasCommands.zoomOut, canvasCommands.follow] },
    { name: 'Theme', items: Object.values(themeCommands) },
    viewCommands.kits,
    '-',
    project.help,
  ];
}

export function toolMenu(): MenuItem[] {
  const tools = toolCommands;
  return [
    tools.quantise,
    tools.quantisePartly,
    '-',
    tools.rotateLeft,
    tools.rotateRight,
    tools.reverse,
    '-',
    tools.doubleTime,
    tools.halfTime,
    tools.stretch,
    '-',
    tools.euclidean,
    tools.transpose,
    tools.legato,
    tools.alternateHands,
  ];
}

export function patternMenu(): MenuItem[] {
  const pattern = patternCommands;
  return [
    pattern.new,
    pattern.duplicate,
    pattern.rename,
    pattern.addToSong,
    '-',
    pattern.double,
    pattern.adapt,
    pattern.layer,
    { name: 'Tools', items: [...toolMenu(), '-', toolCommands.quantiseAll, toolCommands.newSeed] },
    '-',
    pattern.delete,
  ];
}

export function hitMenu(): MenuItem[] {
  const hits = hitCommands;
  return [
    hits.accent,
    hits.ghost,
    hits.flam,
    hits.roll,
    hits.sticking,
    '-',
    ...Object.values(clipboardCommands),
    { name: 'Move', items: [hits.left, hits.right, hits.up, hits.down, '-', hits.earlier, hits.later] },
    '-',
    hits.delete,
  ];
}

export function rangeMenu(): MenuItem[] {
  return [...hitMenu(), '-', { name: 'Tools', items: toolMenu() }];
}

export function drumMenu(): MenuItem[] {
  const drum = drumCommands;
  return [
    drum.mute,
    drum.solo,
    '-',
    soundCommands.drumKit,
    soundCommands.pitched,
    soundCommands.addBass,
    '-',
    drum.up,
    drum.down,
    drum.addAlternate,
    { name: 'Tools', items: toolMenu() },
    '-',
    drum.clear,
    drum.remove,
  ];
}
