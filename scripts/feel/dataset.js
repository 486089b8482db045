// The Groove MIDI Dataset as windows of two bars, each hit with the model's inputs and what the drummer did.
import { parseMidi } from 'midi-file';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The keys of the dataset's Roland kit, in the order of the model's parts. */
const KEYS = [
  [36],
  [38, 37, 40],
  [42, 22, 44],
  [46, 26],
  [43, 58],
  [47, 45],
  [50, 48],
  [49, 52, 55, 57],
  [51, 53, 59],
];
const BAR_STEPS = 16;
const WINDOW_STEPS = 2 * BAR_STEPS;

function rowsOf(folder) {
  const [header, ...lines] = readFileSync(join(folder, 'info.csv'), 'utf8').trim().split(/\r?\n/);
  const names = header.split(',');
  return lines.map((line) => Object.fromEntries(line.split(',').map((cell, index) => [names[index], cell])));
}

/** The loudest stroke of each part on each sixteenth. */
function hitsOf(path) {
  const { header, tracks } = parseMidi(readFileSync(path));
  const cells = new Map();
  for (const track of tracks) {
    let tick = 0;
    for (const { deltaTime, type, noteNumber, velocity } of track) {
      tick += deltaTime;
      const part = type === 'noteOn' ? KEYS.findIndex((keys) => keys.includes(noteNumber)) : -1;
      const exactStep = (4 * tick) / header.ticksPerBeat;
      const step = Math.round(exactStep);
      if (part >= 0 && velocity > (cells.get(`${step} ${part}`)?.velocity ?? 0))
        cells.set(`${step} ${part}`, {
          step,
          part,
          place: step % 16,
          offsetSteps: exactStep - step,
          velocity,
        });
    }
  }
  return [...cells.values()];
}

export function windowsOf(folder, split, featuresOf) {
  const rows = rowsOf(folder).filter((row) => row.split === split && row.time_signature === '4-4');
  return rows.flatMap((row) => {
    const hits = hitsOf(join(folder, row.midi_filename));
    const grid = new Uint16Array(hits.reduce((last, { step }) => Math.max(last, step), 0) + BAR_STEPS);
    const barOf = ({ step, place }) => grid.subarray(step - place, step - place + BAR_STEPS);
    for (const { step, part } of hits) grid[step] |= 1 << part;
    const setting = { bpm: Number(row.bpm), style: row.style.split('/')[0] };
    const mean = (field) => hits.reduce((sum, hit) => sum + hit[field], 0) / hits.length;
    const [meanOffset, meanVelocity] = [mean('offsetSteps'), mean('velocity')];
    const windows = [];
    for (const hit of hits) {
      (windows[Math.floor(hit.step / WINDOW_STEPS)] ??= { stepMs: 15_000 / setting.bpm, hits: [] }).hits.push(
        {
          part: hit.part,
          inputs: Uint16Array.from(featuresOf(barOf(hit), { ...hit, step: hit.place }, setting)),
          offsetSteps: hit.offsetSteps - meanOffset,
          velocity: hit.velocity - meanVelocity,
        },
      );
    }
    return windows.filter((window) => window.hits.length > 1);
  });
}
