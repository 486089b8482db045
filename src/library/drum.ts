import * as v from 'valibot';
import { requireMegabytes, requireFileSize } from '../formats/fileSize';
import { audioFormatOf } from '../formats/importers/audio/audioFormat';
import { GUIDE_BPM } from '../formats/importers/audioImporter';
import { isPlainlyBand, readBand, withBandTime } from '../formats/importers/midi/readBand';
import { ranged } from '../formats/project/fields';
import { counted, listed } from '../formats/words';
import { songTempoMap } from '../music/backing/songBars';
import { bandOfParts, type Band } from '../music/drummer/band';
import { isInTriplets } from '../music/drummer/beat';
import { suitsBeat } from '../music/drummer/chart';
import { parseForm } from '../music/drummer/form';
import { STYLES } from '../music/drummer/styles';
import { steeredParts, writeDrums } from '../music/drummer/write';
import { patched } from '../music/edit/change';
import { MAX_BACKING_MEGABYTES, MAX_BACKING_SECONDS } from '../music/model/backing';
import { toByteString } from '../music/model/base64';
import { createProject } from '../music/model/create';
import { STYLE_IDS, STYLE_NAMES, type StyleId } from '../music/model/drummer';
import { LIMITS, MAX_NAME_LENGTH } from '../music/model/limits';
import type { Sounds } from '../music/model/sounds';
import { blankProject } from '../music/model/starter';
import type { Project } from '../music/model/types';
import { UserError } from '../music/model/UserError';
import { spansOf } from '../music/song/bars';
import { checkOptions, invalidOption, type OptionSchemas } from './options';
import { read } from './read';
import { validProject } from './selection';
import { refusingAs, withCode } from './StickworkError';

export interface DrumOptions {
  /** Default: guessed from the band or the beat, or else rock. */
  style?: StyleId;
  /** The same seed gives the same part. Default: 1. */
  seed?: number;
  /** Such as "intro 4, verse 8, chorus 8". Default: the parts that are heard in the band. */
  form?: string;
  /** The tempo of a beat or a style. Of a recording, roughly or exactly. A band's MIDI file keeps its own. */
  bpm?: number;
  /** Where a recording's bar 1 starts. */
  firstBarSeconds?: number;
  /** Beats in each bar of a recording. */
  beatsPerBar?: number;
  /** Names the project, and gives a beat's format if the contents do not. */
  fileName?: string;
}

export interface DrumResult {
  /** The drums alone, on the source's tempo map. */
  project: Project;
  /** What was heard, guessed and written. */
  summary: string[];
  warnings: string[];
  /** The samples and kits of a beat that came as a project file. Pass them on to `write`. */
  sounds?: Sounds;
}

/** What the drummer is to write for. */
interface Source extends DrumResult {
  band?: Band;
  beatPatternId?: string;
  bpm?: number;
}

const SCHEMAS: OptionSchemas<DrumOptions> = {
  style: v.picklist(STYLE_IDS),
  seed: ranged(LIMITS.seed),
  form: v.string(),
  bpm: ranged(GUIDE_BPM),
  firstBarSeconds: ranged({ min: 0, max: MAX_BACKING_SECONDS, fractional: true }),
  beatsPerBar: ranged({ min: 2, max: 16 }),
  fileName: v.string(),
};

function nameOf({ fileName = 'Drums' }: DrumOptions): string {
  return fileName.replace(/^.*[\\/]|\.\w+$/g, '').slice(0, MAX_NAME_LENGTH);
}

async function fromRecording(bytes: Uint8Array, options: DrumOptions): Promise<Source> {
  refusingAs('TOO_LARGE', () => requireMegabytes(bytes.length, MAX_BACKING_MEGABYTES));
  const [{ readRecording }, { bandOfRecording }] = await Promise.all([
    import('../formats/importers/audio/readRecording'),
    import('../listening'),
  ]);
  const { project, heard, summary, warnings } = await readRecording(bytes, {
    ...options,
    name: nameOf(options),
  });
  return {
    project: patched(project, { backing: undefined, barPins: undefined }),
    band: bandOfRecording(heard, songTempoMap(project)),
    summary,
    warnings,
  };
}

/** Undefined for a file of drums alone, on whichever channel. */
function fromBand(bytes: Uint8Array, options: DrumOptions): Source | undefined {
  refusingAs('TOO_LARGE', () => requireFileSize('band.mid', bytes.length));
  const file = readBand(bytes);
  const players = file.parts.filter(({ isDrums }) => !isDrums).length;
  const hasDrums = players < file.parts.length;
  if (players === 0 || (!hasDrums && options.form !== undefined && !isPlainlyBand(bytes))) return undefined;
  return {
    project: withBandTime(file)(createProject({ name: nameOf(options) })),
    band: bandOfParts(file.parts),
    summary: [`Listened to ${counted(players, 'instrument')}.`],
    warnings: [
      ...(hasDrums ? ['The file’s own drums were not listened to, and are left out.'] : []),
      ...(options.bpm === undefined
        ? []
        : ['A band’s MIDI file keeps its own tempo, so the one given was not used.']),
    ],
  };
}

/** The beat is the pattern that the source plays most. */
function fromBeat(
  { project, summary, warnings, sounds }: DrumResult,
  { form, bpm, style }: DrumOptions,
): Source {
  if (form === undefined)
    throw new UserError(
      'It holds only drums, so there is no band to follow. To grow a song from its beat, give a form, such as “intro 4, verse 8, chorus 8”.',
    );
  const played = new Map(
    project.patterns
      .filter(({ lanes }) => lanes.some(({ hits }) => hits.length > 0))
      .map((pattern) => [pattern, 0]),
  );
  for (const { pattern, startTick, endTick } of spansOf(project))
    if (played.has(pattern)) played.set(pattern, (played.get(pattern) ?? 0) + endTick - startTick);
  const [beat] = [...played].sort((a, b) => b[1] - a[1])[0] ?? [];
  if (!beat) throw new UserError('It has no notes to start from.');
  const { name, swing, humanise, feel, seed, kit, ownKit, master, drums } = project;
  const isKept = !style || suitsBeat(project, style, beat);
  const settings = { name, swing, humanise, seed, kit, master, drums, bpm: project.bpm, patterns: [beat] };
  return {
    project: patched(createProject(settings), { feel, ownKit }),
    beatPatternId: isKept ? beat.id : undefined,
    summary: [
      ...summary,
      isKept
        ? `Grown from the beat “${beat.name}”.`
        : 'The style has a rhythm of its own, so only the beat’s tempo and meter were kept.',
    ],
    warnings,
    sounds,
    bpm,
  };
}

async function sourceOf(
  source: string | Uint8Array | Project | undefined,
  options: DrumOptions,
): Promise<Source> {
  const silent = { summary: [], warnings: [] };
  if (source === undefined)
    return {
      ...silent,
      project: { ...blankProject(), name: nameOf(options) },
      bpm: options.bpm ?? STYLES[options.style ?? 'rock'].bpm,
    };
  if (typeof source !== 'string' && !ArrayBuffer.isView(source)) {
    if (typeof source !== 'object')
      throw invalidOption('drum() takes a file’s bytes, a text, a project or undefined.');
    return fromBeat({ ...silent, project: validProject(source) }, options);
  }
  if (typeof source !== 'string') {
    if (audioFormatOf(source)) return fromRecording(source, options);
    const band =
      /^(MThd|RIFF....RMID)/s.test(toByteString(source.subarray(0, 12))) && fromBand(source, options);
    if (band) return band;
  }
  return fromBeat({ ...(await read(source, { fileName: options.fileName })), summary: [] }, options);
}

/**
 * Writes the drums for a band's MIDI file or a recording. With a `form`, the source may be a beat, or undefined.
 *
 * @example
 * const { project } = await drum(await readFile('demo.wav'), { style: 'funk' });
 */
export async function drum(
  source: string | Uint8Array | ArrayBuffer | Project | undefined,
  options: DrumOptions = {},
): Promise<DrumResult> {
  checkOptions(options, SCHEMAS);
  const { style, seed, form } = options;
  if (form !== undefined) refusingAs('INVALID_OPTION', () => parseForm(form));
  try {
    const given = await sourceOf(source instanceof ArrayBuffer ? new Uint8Array(source) : source, options);
    const { band, beatPatternId, bpm, summary, warnings, sounds } = given;
    const written = writeDrums({ style, seed, form, band, beatPatternId, bpm })(given.project);
    const played = new Set([beatPatternId, ...written.song.map(({ patternId }) => patternId)]);
    const project = {
      ...written,
      seed: seed ?? written.seed,
      patterns: written.patterns.filter(({ id }) => played.has(id)),
    };
    const isStraightened = band && style && STYLES[style].shuffles && !project.patterns.some(isInTriplets);
    const parts = steeredParts(project, band);
    const bars = counted(
      parts.reduce((count, part) => count + part.bars, 0),
      'bar',
    );
    const styleName = STYLE_NAMES[project.drummer?.style ?? 'rock'].toLowerCase();
    const named = parts.filter(({ name }) => name).map((part) => `${part.name} (${part.bars})`);
    return {
      project,
      summary: [
        ...summary,
        `Wrote ${bars} of ${styleName}${style || source === undefined ? '' : ', which was a guess at the style'}.`,
        ...(named.length > 0 ? [`Parts: ${listed(named, 12)}.`] : []),
      ],
      warnings: [
        ...warnings,
        ...(isStraightened ? ['The band does not swing its eighths, so neither do the drums.'] : []),
      ],
      ...(sounds && { sounds }),
    };
  } catch (error) {
    throw withCode(error, 'UNREADABLE');
  }
}
