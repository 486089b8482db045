import { leadRecording, type BackingTrack } from '../../music/model/backing';
import { patchTrack, removeTrack } from '../../music/backing/tracks';
import { currentProject, edit } from '../../store/project';
import { setView, useView } from '../../store/view';
import { useBacking } from '../../store/backing';
import { defineCommands, type CommandChoice, type CommandSpec } from './command';

type Mending = typeof import('../backing/mending');

const METERS = ['2/4', '3/4', '4/4', '5/4', '6/4', '7/4', '6/8', '9/8', '12/8'];

const needsRecording = (): string | undefined =>
  leadRecording(currentProject()) ? undefined : 'Open a recording of your song first.';

/** A command that lines the bars up with the recording. */
function mend(
  name: string,
  synonyms: string,
  run: (mending: Mending, choice: string) => unknown,
): CommandSpec {
  return {
    name,
    synonyms: `${synonyms} recording backing grid`,
    needsBrowser: true,
    unavailable: needsRecording,
    run: async (choice) => run(await import('../backing/mending'), choice),
  };
}

/** A command for one backing track. */
function forTrack(name: string, run: (track: BackingTrack) => void): CommandSpec {
  return {
    name,
    unavailable: () => (currentProject().backing ? undefined : 'There is no backing track.'),
    choices: () => currentProject().backing?.map(({ id, name: own }): CommandChoice => [id, own]) ?? [],
    run(id) {
      const track = currentProject().backing?.find((each) => each.id === id);
      if (track) run(track);
    },
  };
}

export const backingCommands = defineCommands('backing', 'Backing track', {
  open: {
    name: 'Add a backing track',
    synonyms: 'recording demo audio wav mp3 band midi play along import',
    needsBrowser: true,
    run: async () => (await import('../backing/openBacking')).chooseBackingFiles(),
  },
  record: {
    name: 'Record from the microphone',
    synonyms: 'backing track guitar vocal take audio',
    needsBrowser: true,
    isOn: () => useView.getState().playing && useBacking.getState().endTake !== undefined,
    async run() {
      const { endTake } = useBacking.getState();
      if (endTake) endTake();
      else await (await import('../backing/recordTrack')).recordTrack();
    },
  },
  mute: forTrack('Mute a backing track', ({ id, muted }) => edit(patchTrack(id, { muted: !muted }))),
  solo: forTrack('Solo a backing track', ({ id, solo }) => edit(patchTrack(id, { solo: !solo }))),
  remove: forTrack('Remove a backing track', ({ id }) => edit(removeTrack(id))),
  lineUp: {
    name: 'Line up the bars',
    synonyms: 'recording backing mend fix tempo map warp beat detection',
    needsBrowser: true,
    unavailable: needsRecording,
    run() {
      setView({ screen: 'song', mode: 'song' });
      useBacking.setState({ mending: true });
    },
  },
  barOne: mend('Bar 1 is here', 'first downbeat offset start', ({ barOneHere }) => barOneHere()),
  halve: mend('Half the tempo of the bars', 'slow', ({ scaleBars }) => scaleBars(1 / 2)),
  double: mend('Double the tempo of the bars', 'fast', ({ scaleBars }) => scaleBars(2)),
  beatEarlier: mend('Bars a beat earlier', 'shift', ({ shiftBars }) => shiftBars(-1)),
  halfEarlier: mend('Bars half a beat earlier', 'shift offbeat', ({ shiftBars }) => shiftBars(-1 / 2)),
  halfLater: mend('Bars half a beat later', 'shift offbeat', ({ shiftBars }) => shiftBars(1 / 2)),
  beatLater: mend('Bars a beat later', 'shift', ({ shiftBars }) => shiftBars(1)),
  meter: {
    ...mend('Meter of the recording', 'time signature waltz', ({ setBeatsPerBar }, meter) => {
      const [beats = 4, unit] = meter.split('/').map(Number);
      return setBeatsPerBar(unit === 8 ? beats / 3 : beats, unit === 8);
    }),
    choices: () => METERS.map((meter) => [meter, meter]),
  },
  steady: mend('Fit one tempo', 'click steady constant', ({ setSteady }) => setSteady(true)),
  free: mend('Follow the playing', 'rubato free tempo map', ({ setSteady }) => setSteady(false)),
  tap: mend('Tap along', 'beat tempo', ({ tapAlong }) => tapAlong()),
  findAgain: mend('Find the bars again', 'reset analyse detect', ({ findBarsAgain }) => findBarsAgain()),
});
