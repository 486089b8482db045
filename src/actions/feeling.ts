// Feel is tried on the project itself, so it is heard at once. All the trying is one step to undo.
import { create } from 'zustand';
import { requireFileSize } from '../formats/fileSize';
import { wholePattern, type Region } from '../music/edit/region';
import { borrowedFeel } from '../music/feel/borrowedFeel';
import { drummerFeel } from '../music/feel/drummerFeel';
import { loadFeelNetwork } from '../music/feel/FeelNetwork';
import type { Feel } from '../music/feel/Lean';
import { planningFeel, type FeelAmounts, type FeelPlan } from '../music/feel/planFeel';
import type { FeelStyle } from '../music/feel/styles';
import type { Project } from '../music/model/types';
import { messageOf, UserError } from '../music/model/UserError';
import { defaultScope, type Scope } from '../music/time/timeline';
import { currentProject, edit } from '../store/project';
import { currentRegion } from '../store/selection';
import { useView } from '../store/view';
import { patternOnShow } from './patterns';
import { inWorker, valueOf } from './worker/formatJobs';

export type FeelScope = 'selection' | 'pattern' | 'song';

export interface FeelChoices extends FeelAmounts {
  style?: FeelStyle;
  /** Another beat's feel, in place of the drummers'. */
  borrowed?: { name: string; feel: Feel };
  scope: FeelScope;
}

/** The feel being tried. Any other edit keeps it, and the next try starts from there. */
interface Trial {
  base: Project;
  result: Project;
  region: Region | undefined;
  gesture: string;
  plan?: { key: unknown[]; lay: Promise<FeelPlan> };
}

export const useFeel = create<FeelChoices & { trial?: Trial }>(() => ({
  amountPercent: 0,
  scatterPercent: 30,
  scope: 'pattern',
}));

/** A long song is planned in slices this long, between which the page draws and sends its notes. */
const SLICE_MS = 12;

let trials = 0;

function regionOf(scope: FeelScope): Region | undefined {
  if (scope === 'song') return undefined;
  return scope === 'selection' && useView.getState().anchor ? currentRegion() : wholePattern(patternOnShow());
}

/** Whether the sliders still speak of what is in the project and on show. */
export function isOnTrial(trial: Trial | undefined, project: Project, patternId: string): trial is Trial {
  return trial?.result === project && (trial.region?.rows[0]?.patternId ?? patternId) === patternId;
}

async function planInSlices(
  base: Project,
  region: Region | undefined,
  { style, borrowed }: FeelChoices,
): Promise<FeelPlan> {
  const network = await loadFeelNetwork().catch((error: unknown) => {
    throw new UserError(
      `Feel could not be loaded (${messageOf(error)}). Check the connection and try again.`,
    );
  });
  const planning = planningFeel(
    base,
    borrowed?.feel ?? drummerFeel(network, style),
    network.trained.scatter,
    region,
  );
  for (let sliceMs = performance.now(); ;) {
    const step = planning.next();
    if (step.done) return step.value;
    if (performance.now() - sliceMs < SLICE_MS) continue;
    await new Promise((resolve) => setTimeout(resolve));
    sliceMs = performance.now();
  }
}

export async function tryFeel(changes: Partial<FeelChoices>): Promise<void> {
  const before = useFeel.getState();
  const project = currentProject();
  const kept = isOnTrial(before.trial, project, patternOnShow().id) ? before.trial : undefined;
  const region = kept && !changes.scope ? kept.region : regionOf(changes.scope ?? before.scope);
  const choices = { ...before, ...(!kept && { amountPercent: 0 }), ...changes };
  const key = [choices.style, choices.borrowed, region];
  const plan = kept?.plan?.key.every((part, index) => part === key[index])
    ? kept.plan
    : { key, lay: planInSlices(kept?.base ?? project, region, choices) };
  const trial: Trial = { base: project, result: project, gesture: `feel ${++trials}`, ...kept, region, plan };
  useFeel.setState({ ...choices, trial });

  const lay = await plan.lay.catch((error: unknown) => {
    // The next try plans afresh.
    trial.plan = undefined;
    throw error;
  });
  if (useFeel.getState().trial !== trial || currentProject() !== project) return;
  const result = lay(choices);
  useFeel.setState({ trial: { ...trial, result } });
  edit(() => result, trial.gesture);
}

/** Choosing whose feel to play turns it up, if it is off, so that the choice is heard. */
export function chooseFeel(changes: Pick<FeelChoices, 'style' | 'borrowed'>): Promise<void> {
  const { trial, amountPercent } = useFeel.getState();
  const isOff = amountPercent === 0 || !isOnTrial(trial, currentProject(), patternOnShow().id);
  return tryFeel({ style: undefined, borrowed: undefined, ...changes, ...(isOff && { amountPercent: 100 }) });
}

export function borrowFeel(
  name: string,
  source: Project,
  scope: Scope = defaultScope(source),
): Promise<void> {
  return chooseFeel({ borrowed: { name, feel: borrowedFeel(source, scope) } });
}

export async function borrowFeelOfFile(file: File): Promise<void> {
  try {
    requireFileSize(file.name, file.size);
    const bytes = new Uint8Array(await file.arrayBuffer());
    const { project } = valueOf(await inWorker((jobs) => jobs.read({ name: file.name, bytes }, {})));
    await borrowFeel(file.name, project);
  } catch (error) {
    throw new UserError(`The feel of “${file.name}” was not taken. ${messageOf(error)}`);
  }
}
