import { readDrumSamples } from '../formats/kits/readDrumSamples';
import { measureSample, decodeSample } from '../playback/audio/measureSample';
import { patchDrum } from '../music/edit/drums';
import { sayDone } from '../store/notices';
import { closeSignal, edit } from '../store/project';
import { keepSample, loadSample } from '../store/storage/samples';
import { setView } from '../store/view';

/** Makes one file a drum's sound, or several its layers and round robins. */
export async function giveSample(drumId: string, ...files: File[]): Promise<void> {
  const closed = closeSignal();
  const { sounds, samples } = await readDrumSamples(files, measureSample);
  if (closed.aborted) return;
  await Promise.all([...samples.values()].map(keepSample));
  edit(patchDrum(drumId, sounds));
  setView({ cursor: { drumId, step: 0 }, anchor: undefined, inspector: 'drum', inspectorMore: true });
  if (!sounds.sampleLayers) return;
  const layers = sounds.sampleLayers.length;
  const guess = layers > 1 ? `make ${layers} velocity layers` : 'take turns';
  sayDone(`The ${files.length} samples ${guess}. “Play them”, in the Drum tab, changes that.`);
}

/** For drawing it. Undefined if it is missing, which playback reports. */
export function decodedSample(id: string): Promise<AudioBuffer | undefined> {
  return loadSample(id)
    .then(decodeSample)
    .catch(() => undefined);
}
