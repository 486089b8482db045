import type { Articulation } from '../../music/maps/articulations';
import { PEDAL_SHUT } from '../../music/maps/drumArticulation';
import { kitInstrumentFor, lentInstrumentFor } from '../../music/kits/kitInstrumentFor';
import { VELOCITY } from '../../music/model/create';
import {
  sampleLayersOf,
  type KitInstrument,
  type Sample,
  type SampledKit,
  type SampleLayer,
} from '../../music/model/sounds';
import type { Drum, KitId } from '../../music/model/types';
import { dbToGain } from './gains';
import { heardArticulationOf, ingredientsOf, type Ingredient } from './ingredientsOf';
import { builtInInstrument } from './kits';
import type { Recording } from './Recording';
import { VARIANTS } from './reshape';
import type { Part, Strike } from './Voice';

const VELOCITY_CURVE = 1.5;
/** A reversed cymbal swells for this long. */
const SWELL_SECONDS = 1.5;
/** Enough places of the pedal to meet every recording that a hat can play. */
const PEDAL_PLACES = [undefined, ...Array.from({ length: PEDAL_SHUT / 5 + 1 }, (_, place) => 5 * place)];

/** Where a drum's sound comes from. */
export interface Kits {
  builtIn: KitId;
  own: SampledKit | undefined;
  /** Built-in drums play only their hardest stroke, so that less has to load before the first sound. */
  hardestOnly?: boolean;
  /** For a kit too big to decode whole: the velocities whose layers are loaded, and who to tell of any other. */
  partial?: { velocities: number[]; onLacking(velocity: number): void };
}

interface Played extends Omit<Ingredient, 'key'> {
  /** Only a built-in one has `strayCents`, and only one of the user's kit has groups. */
  instrument: { layers: SampleLayer[]; strayCents?: number; place?: number } & Partial<KitInstrument>;
}

const layerAt = (layers: SampleLayer[], velocity: number): SampleLayer | undefined =>
  layers.findLast(({ fromVelocity }) => fromVelocity <= velocity) ?? layers[0];

/** What one drum plays, for any velocity, turn and place of the pedal. */
export class Sound {
  readonly articulation: Articulation;
  /** By sample id. Whoever makes the sound fills it with all that `samples` names. */
  readonly recordings = new Map<string, Recording>();
  /** For a pitched drum, the note that it sounds untransposed. Without one, it plays as recorded on its root. */
  note: number | undefined;

  constructor(
    private readonly drum: Drum,
    private readonly kits: Kits,
  ) {
    this.articulation = heardArticulationOf(drum);
  }

  /** Whether it would be made the same again. */
  isFor(drum: Drum, kits: Kits): boolean {
    return (
      kits.builtIn === this.kits.builtIn &&
      kits.own === this.kits.own &&
      !this.kits.hardestOnly &&
      kits.partial?.velocities.length === this.kits.partial?.velocities.length &&
      drum.mix.tone === this.drum.mix.tone &&
      drum.pitched?.root === this.drum.pitched?.root &&
      drum.sample === this.drum.sample &&
      drum.sampleLayers === this.drum.sampleLayers &&
      heardArticulationOf(drum) === this.articulation
    );
  }

  /** The id of every sample that it may play, and whether that is a built-in one. */
  samples(): Map<string, boolean> {
    const places = this.articulation.openness === undefined ? [undefined] : PEDAL_PLACES;
    const instruments = places.flatMap((pedal) => this.played(pedal)).map(({ instrument }) => instrument);
    return new Map(
      instruments.flatMap((instrument) =>
        this.loadedLayers(instrument).flatMap(({ takes }) =>
          takes.flat().map(({ id }) => [id, instrument.strayCents !== undefined] as const),
        ),
      ),
    );
  }

  /** It has one recording, and varies it from stroke to stroke. */
  get varies(): boolean {
    return this.played(undefined).some(({ instrument }) => Boolean(instrument.strayCents));
  }

  /** Where its kit has it, from -1 (left) to 1. */
  get place(): number {
    return this.played(undefined)[0]?.instrument.place ?? 0;
  }

  /** The chokes that the user's kit came with. */
  chokesOf({ pedal }: Strike): Partial<Pick<KitInstrument, 'groups' | 'stoppedBy'>> {
    return this.played(pedal)[0]?.instrument ?? {};
  }

  partsOf({
    velocity,
    pedal,
    pitch,
    turn = 0,
  }: Pick<Strike, 'velocity' | 'pedal' | 'pitch' | 'turn'>): Part[] {
    const transposed = pitch === undefined ? 0 : pitch - (this.note ?? this.drum.pitched?.root ?? pitch);
    return this.played(pedal).flatMap((played, index) => {
      const layer = this.layerFor(played.instrument, velocity);
      const gain = Math.min(1, velocity / (layer?.fullVelocity ?? VELOCITY.accent)) ** VELOCITY_CURVE;
      // The strokes of a flam or a roll take turns too.
      const ownTurn = turn + (played.delaySeconds ? index : 0);
      const take = layer?.takes[ownTurn % layer.takes.length] ?? [];
      return take.flatMap(
        (sample) => this.partOf(sample, played, { velocity, gain, turn: ownTurn, transposed }) ?? [],
      );
    });
  }

  private loadedLayers({ layers, groups }: Played['instrument']): SampleLayer[] {
    const { partial } = this.kits;
    if (!partial || !groups) return layers;
    const wanted = new Set(partial.velocities.map((velocity) => layerAt(layers, velocity)));
    return layers.filter((layer) => wanted.has(layer));
  }

  /** Until a layer has loaded, the nearest harder one plays in its place. */
  private layerFor(instrument: Played['instrument'], velocity: number): SampleLayer | undefined {
    const layer = layerAt(instrument.layers, velocity);
    const loaded = this.loadedLayers(instrument);
    if (!layer || loaded.includes(layer)) return layer;
    this.kits.partial?.onLacking(velocity);
    const near = loaded.find(({ fromVelocity }) => fromVelocity > velocity) ?? loaded.at(-1);
    return (
      near && { ...near, fullVelocity: near.fullVelocity && Math.max(near.fullVelocity, near.fromVelocity) }
    );
  }

  private partOf(
    sample: Sample,
    played: Played,
    stroke: { velocity: number; gain: number; turn: number; transposed: number },
  ): Part | undefined {
    const { instrument, reversed = false } = played;
    const { layers, strayCents = 0 } = instrument;
    const buffer = this.recordings.get(sample.id)?.shaded({
      // A drum that was recorded at several strengths needs no darkening.
      velocity: layers.length > 1 ? VELOCITY.accent : stroke.velocity,
      variant: strayCents > 0 && !this.drum.pitched ? stroke.turn % VARIANTS.length : 0,
      strayCents,
      reversed,
    });
    return (
      buffer && {
        buffer,
        gain:
          (sample.inverted ? -1 : 1) * stroke.gain * dbToGain((sample.gainDb ?? 0) + (played.gainDb ?? 0)),
        semitones: (sample.semitones ?? 0) + (played.semitones ?? 0) + stroke.transposed,
        pan: sample.pan,
        delaySeconds: (played.delaySeconds ?? 0) + (sample.delaySeconds ?? 0) || undefined,
        dampSeconds: played.dampSeconds,
        startSeconds: reversed ? Math.max(0, buffer.duration - SWELL_SECONDS) : sample.startSeconds,
        endSeconds: reversed ? Infinity : sample.endSeconds,
      }
    );
  }

  private played(pedal: number | undefined): Played[] {
    const { articulation } = this;
    const { builtIn, own, hardestOnly } = this.kits;
    const layers = sampleLayersOf(this.drum);
    if (layers) return [{ instrument: { layers } }];
    const instrument = own && kitInstrumentFor(own, articulation, pedal);
    if (instrument) return [{ instrument }];
    const builtInFor = (key: number): Played['instrument'] => {
      const whole = builtInInstrument(builtIn, key, this.drum.mix.tone);
      // Soft strokes are a little flat.
      return hardestOnly || this.drum.pitched ? { ...whole, layers: whole.layers.slice(-1) } : whole;
    };
    return ingredientsOf(articulation, pedal).map((ingredient) => ({
      ...ingredient,
      instrument: (own && lentInstrumentFor(own, articulation, ingredient.key)) ?? builtInFor(ingredient.key),
    }));
  }
}
