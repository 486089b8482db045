import { BUILT_IN_SOUND, type KitInstrument, type SampledKit } from '../model/sounds';
import { ARTICULATIONS, type Articulation } from '../maps/articulations';
import { generalMidiArticulation, hatOpenness } from '../maps/drumArticulation';
import { standIn } from '../maps/standIn';

/** A recorded hat serves for a pedal that is this near it. */
const NEAR_OPENNESS = 0.13;

function matchOf({ instruments, matches }: SampledKit, { id }: Articulation): KitInstrument | undefined {
  return instruments[matches[id] ?? BUILT_IN_SOUND];
}

/** The instrument of a sampled kit that is this very articulation, or for a hat, as open as the pedal has it. */
export function kitInstrumentFor(
  kit: SampledKit,
  articulation: Articulation,
  pedal?: number,
): KitInstrument | undefined {
  const openness = hatOpenness(articulation, pedal);
  const match = matchOf(kit, articulation);
  if (openness === undefined || kit.matches[articulation.id] === BUILT_IN_SOUND) return match;
  if (articulation.followsPedal ? match : openness === articulation.openness) return match;
  const isNear = (hat: Articulation): boolean =>
    hat.openness !== undefined &&
    Math.abs(hat.openness - openness) <= NEAR_OPENNESS &&
    matchOf(kit, hat) !== undefined;
  const hat = ARTICULATIONS.find(isNear);
  return hat && matchOf(kit, hat);
}

/**
 * The instrument that serves as a General MIDI key, to make an articulation that the kit lacks. Another tom, crash or
 * kick will do. A snare is no side stick and a ride no bell, so those are left to the built-in kit.
 */
export function lentInstrumentFor(
  kit: SampledKit,
  articulation: Articulation,
  key: number,
): KitInstrument | undefined {
  const wanted = generalMidiArticulation(key);
  if ([articulation, wanted].some(({ id }) => kit.matches[id] === BUILT_IN_SOUND)) return undefined;
  const found = standIn(wanted, (other) => matchOf(kit, other) !== undefined);
  const mustBeItself =
    ['snare.sidestick', 'ride.bell', 'china', 'splash'].includes(wanted.id) && found?.gmKey !== key;
  const isOtherHat = wanted.openness !== undefined && found?.gmKey !== key;
  return found && !mustBeItself && !isOtherHat ? matchOf(kit, found) : undefined;
}
