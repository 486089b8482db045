import type { KitFile } from '../../formats/kits/KitFile';
import { readKit, type KitReading } from '../../formats/kits/readKit';
import type { SampledKit } from '../../music/model/sounds';
import { measureSample } from '../../playback/audio/measureSample';
import { writeAtomically } from '../../store/storage/database';
import { loadKit, storeKit } from '../../store/storage/kits';
import { putSounds } from '../../store/storage/samples';
import { betweenSweeps, sweepSamples } from '../../store/storage/sweep';

/** Samples are stored as they are read, and the kit last. If that is never reached, they are swept away. */
export async function installKit(
  files: KitFile[],
  name: string,
  reading: KitReading,
  overrides: Partial<SampledKit> = {},
): ReturnType<typeof readKit> {
  try {
    return await betweenSweeps(async () => {
      const read = await readKit(files, name, measureSample, {
        ...reading,
        keep: (id, bytes) =>
          writeAtomically(['samples'], (writing) =>
            putSounds(writing, { samples: new Map([[id, bytes]]), kits: [] }),
          ),
      });
      const kit = { ...read.kit, ...overrides };
      // A kit that is opened again keeps its corrections.
      const matches = (await loadKit(kit.id))?.matches ?? kit.matches;
      reading.signal?.throwIfAborted();
      await storeKit({ ...kit, matches });
      return { ...read, kit };
    });
  } catch (error) {
    void sweepSamples();
    throw error;
  }
}
