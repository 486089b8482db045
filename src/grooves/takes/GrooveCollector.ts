import { layBars } from '../../formats/arrange/bars';
import type { Performance } from '../../formats/arrange/performance';
import { stemOf } from '../../formats/fileName';
import { guessedMap } from '../../formats/importers/midi/sourceMap';
import type { MidiReadOptions } from '../../formats/importers/options';
import { openPackFile, playedIn } from '../../formats/packs/remapFile';
import { MAX_NAME_LENGTH } from '../../music/model/limits';
import { UserError } from '../../music/model/UserError';
import { grooveFrom, grooveText, type Groove, type StatedLabels } from '../groove';
import { grooveFromMidi, LONGEST_GROOVE_BARS } from '../grooveFromMidi';
import { cutTake, feelOfPiece, keepsToItsBars, wholeFill, type Piece } from './cutTake';
import { DATASET, datasetTake, type DatasetTake } from './dataset';
import { projectOfPiece } from './pieceGroove';
import { DistinctPieces } from './twins';

/** What one file gave. */
export interface Collected {
  /** Those with an empty id are the user's own, and are given one when they are stored. */
  grooves: Groove[];
  wasCut: boolean;
  twinCount: number;
  /** A short file lost the bars after a change of meter. */
  shortened: boolean;
  /** The map that it was read with, where that was a guess. */
  mapName: string | undefined;
  warnings: string[];
}

function barsOf({ firstBar, barCount }: Piece): string {
  return barCount === 1 ? `bar ${firstBar}` : `bars ${firstBar}-${firstBar + barCount - 1}`;
}

function isLong(take: Performance): boolean {
  const lastTick = take.notes.reduce((last, { tick }) => Math.max(last, tick), 0);
  const firstTick = take.notes.reduce((first, { tick }) => Math.min(first, tick), lastTick);
  const played = layBars(take, lastTick).filter(
    ({ startTick, lengthTicks }) => startTick <= lastTick && startTick + lengthTicks > firstTick,
  );
  return played.length > LONGEST_GROOVE_BARS;
}

/** Turns MIDI files into grooves, one by one. A piece is left out if any file so far has given its near twin. */
export class GrooveCollector {
  private readonly kept = new DistinctPieces();
  private readonly nameCounts = new Map<string, number>();

  /** `collection` names the grooves of the user's own files together. */
  constructor(
    private readonly collection: string,
    private readonly options: MidiReadOptions = {},
  ) {}

  async add(path: string, bytes: Uint8Array): Promise<Collected> {
    const known = datasetTake(path);
    if (known) return this.fromDataset(known, bytes);
    const folders = path.split('/').slice(0, -1);
    const name = stemOf(path.slice(path.lastIndexOf('/') + 1));
    const options = { ...this.options, name, folder: folders.join(' ') };
    const { smf, parts, stated } = openPackFile(bytes, options);
    const { map, warning } = stated ?? guessedMap(smf.tracks, parts, options);
    const take = playedIn(smf, parts, map);
    const isCut = isLong(take) && keepsToItsBars(take);
    const pieces = isCut ? cutTake(take) : [];
    if (pieces.length === 0) return this.whole(path, bytes, isLong(take) && !isCut);
    const collected = this.withoutTwins(take, pieces, (piece) => ({
      name: `${name.slice(0, MAX_NAME_LENGTH - 20)}, ${piece.isFill ? 'fill in ' : ''}${barsOf(piece)}`,
      labels: {
        tags: [...folders, piece.isFill ? 'fill' : 'phrase'].join(', '),
        collection: this.collection,
      },
    }));
    return { ...collected, mapName: stated ? undefined : map.name, warnings: warning ? [warning] : [] };
  }

  private async whole(path: string, bytes: Uint8Array, isFreeTime: boolean): Promise<Collected> {
    const { text, warnings, ...rest } = await grooveFromMidi(path, bytes, this.options, this.collection);
    const doubt = isFreeTime ? ['It does not keep to its bar lines, so it was not cut into phrases.'] : [];
    return {
      ...rest,
      grooves: [grooveFrom('', text, true)],
      wasCut: false,
      twinCount: 0,
      warnings: [...doubt, ...warnings],
    };
  }

  private fromDataset({ id, drummer, genre, style, isFill }: DatasetTake, bytes: Uint8Array): Collected {
    const { smf, parts, stated } = openPackFile(bytes, { sourceMap: DATASET.mapId });
    if (!stated) throw new UserError('The map of its kit is missing.');
    // Its keys say how open the hat is, and the pedal's moves are half of its events.
    for (const track of smf.tracks)
      track.controls = track.controls.filter(({ controller }) => controller === 'pressure');
    const take = playedIn(smf, parts, stated.map);
    return this.withoutTwins(take, isFill ? wholeFill(take) : cutTake(take), (piece) => ({
      id: `groove-midi/${id}/${piece.firstBar}`,
      name: this.numbered([genre, style, piece.isFill && 'fill'].filter(Boolean).join(' ')),
      labels: {
        genre,
        ...(style === 'half-time' && { feel: style }),
        tags: [style, piece.isFill ? 'fill' : 'phrase', 'played'].filter(Boolean).join(', '),
        collection: DATASET.name,
        credit: `Drummer ${drummer} of the ${DATASET.name}, ${DATASET.maker}, ${DATASET.licence}. Cut from ${id}, ${barsOf(piece)}.`,
      },
    }));
  }

  private numbered(words: string): string {
    const count = (this.nameCounts.get(words) ?? 0) + 1;
    this.nameCounts.set(words, count);
    return `${words.charAt(0).toUpperCase()}${words.slice(1)} ${count}`;
  }

  private withoutTwins(
    take: Performance,
    pieces: Piece[],
    describe: (piece: Piece) => { id?: string; name: string; labels: StatedLabels },
  ): Collected {
    const grooves = pieces.flatMap((piece) => {
      if (!this.kept.add(piece.fingerprint)) return [];
      const { id = '', name, labels } = describe(piece);
      const project = projectOfPiece(take, piece, name);
      return project.patterns
        .slice(0, 1)
        .map((pattern) =>
          grooveFrom(
            id,
            grooveText(project, pattern, name, { feel: feelOfPiece(piece), ...labels }),
            true,
            project,
          ),
        );
    });
    const twinCount = pieces.length - grooves.length;
    return { grooves, wasCut: true, twinCount, shortened: false, mapName: undefined, warnings: [] };
  }
}
