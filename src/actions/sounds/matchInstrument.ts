import type { SampledKit } from '../../music/model/sounds';
import { storeKit } from '../../store/storage/kits';

/** Corrects a kit, for every project that uses it. Undefined leaves the articulation to a stand-in. */
export function matchInstrument(
  kit: SampledKit,
  articulationId: string,
  index: number | undefined,
): Promise<void> {
  const { [articulationId]: _old, ...others } = kit.matches;
  return storeKit({ ...kit, matches: index === undefined ? others : { ...others, [articulationId]: index } });
}
