import { patchDrum } from '../music/edit/drums';
import { decodeSample } from '../playback/audio/decodeSample';
import { edit, useProject } from '../store/project';
import { setView } from '../store/view';

export async function giveSample(drumId: string, file: File): Promise<void> {
  const { opening } = useProject.getState();
  const sample = await decodeSample(file);
  if (useProject.getState().opening !== opening) return;
  edit(patchDrum(drumId, { sample }));
  setView({ cursor: { drumId, step: 0 }, anchor: undefined, inspector: 'drum', inspectorOpen: true });
}
