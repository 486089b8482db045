import type { SampledKit } from '../../music/model/sounds';
import { storeKit } from '../../store/storage/kits';
import { soundsLoaded } from '../play/liveSound';

/** Corrects a kit, for every project that uses it, and settles once that can be heard. Undefined leaves the articulation to a stand-in. */
export async function matchInstrument(
  kit: SampledKit,
  articulationId: string,
  index: number | undefined,
): Promise<void> {
  const { [articulationId]: _old, ...others } = kit.matches;
  await storeKit({ ...kit, matches: index === undefined ? others : { ...others, [articulationId]: index } });
  await soundsLoaded();
}
