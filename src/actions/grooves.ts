import { adoptGroove, previewOf } from '../grooves/adopt';
import { projectOf, type Groove } from '../grooves/groove';
import { isEmptyLane } from '../music/edit/change';
import { layerPattern } from '../music/edit/layer';
import { withPatternSwing } from '../music/edit/swing';
import { patternSwing } from '../music/time/swing';
import { createProject } from '../music/model/create';
import type { Meter } from '../music/model/types';
import { dismiss, notify, sayDone } from '../store/notices';
import { currentProject, edit } from '../store/project';
import { setSettings, useSettings } from '../store/settings';
import { deleteUserGrooves, storeUserGrooves } from '../store/storage/userGrooves';
import { setView, useView } from '../store/view';
import { playFrom, stopPlaying } from './play/player';
import { addPattern, notInSongWords, patternOnShow } from './patterns';

export function endPreview(): void {
  if (useView.getState().preview) stopPlaying();
}

export function togglePreview(groove: Groove, meter: Meter | undefined, atOwnTempo: boolean): void {
  if (useView.getState().preview?.id === groove.id) return stopPlaying();
  const project = previewOf(currentProject(), groove, meter);
  stopPlaying();
  setView({ preview: { id: groove.id, project: atOwnTempo ? { ...project, bpm: groove.bpm } : project } });
  playFrom();
}

export function toggleFavourite(id: string): void {
  const ids = useSettings.getState().favouriteGrooves;
  setSettings({ favouriteGrooves: ids.includes(id) ? ids.filter((other) => other !== id) : [...ids, id] });
}

/** An empty project becomes the groove, with its tempo, and its kit unless one was chosen. Any other keeps its own tempo. */
export function addAsPattern(groove: Groove, meter: Meter | undefined): void {
  endPreview();
  const { patterns, song, name } = currentProject();
  const usual = createProject();
  const isBlank = patterns.length === 1 && song.length === 0 && patternOnShow().lanes.every(isEmptyLane);
  const [project, pattern] = adoptGroove(currentProject(), groove, meter);
  addPattern(
    pattern,
    isBlank
      ? {
          ...project,
          bpm: groove.bpm,
          kit: project.ownKit || project.kit !== usual.kit ? project.kit : projectOf(groove).kit,
          patterns: [],
          fillPatternId: undefined,
          name: name === usual.name ? groove.name : name,
        }
      : project,
  );
  const { bpm } = currentProject();
  sayDone(
    `Added “${groove.name}”.${bpm < groove.slowestBpm || bpm > groove.fastestBpm ? ` It sits best near ${groove.bpm} BPM.` : ''}${notInSongWords()}`,
  );
}

export function layerIn(groove: Groove, meter: Meter | undefined): void {
  endPreview();
  const target = patternOnShow();
  const [project, pattern] = adoptGroove(currentProject(), groove, meter);
  // It takes the swing that the slider shows, or its hits would flam against those that are there.
  const layer = target.lanes.every(isEmptyLane) ? pattern : withPatternSwing(pattern, patternSwing(target));
  edit(() => layerPattern(target.id, layer)(project));
  sayDone(`Layered “${groove.name}” into “${target.name}”.`);
}

/** Grooves are outside the project and its undo, so each deletion offers its own. */
export async function deleteGrooves(ids: string[], name: string): Promise<void> {
  const records = await deleteUserGrooves(ids);
  if (records.length === 0) return;
  if (ids.includes(useView.getState().preview?.id ?? '')) endPreview();
  const topic = `groove ${ids[0]}`;
  const bringBack = async (): Promise<void> => {
    await storeUserGrooves(records);
    dismiss(topic);
  };
  notify({
    topic,
    kind: 'info',
    message: `Deleted “${name}”.`,
    action: { label: 'Bring it back', run: bringBack },
  });
}
