import { listed } from '../../words';
import { allAt, numberAt, textAt, type XmlElement } from '../../xml/elements';
import { inWords, knownElements, unknownIn } from '../score/unfollowed';

const NOTES = 'noteList sequenceList';

/** First what is read, and after the bar what cannot change the notes, such as the mixer. Any other element is reported. */
const KNOWN = knownElements(
  {
    song: `name bpm swing_factor humanize_time humanize_velocity instrumentList drumkit_info patternList virtualPatternList
      patternSequence BPMTimeLine isTimelineActivated timeLineTag automationPaths playbackTrackEnabled | version notes volume isMuted
      metronomeVolume loopEnabled mode action_mode patternModeMode isPatternEditorLocked componentList ladspa pan_law_type
      pan_law_k_norm playbackTrackFilename playbackTrackVolume lastLoadedDrumkitPath last_loaded_drumkit last_loaded_drumkit_name
      delayFXEnabled delayFXFeedback delayFXTime delayFXWetLevel humanizeTimeEnabled humanizeVelocityEnabled swingEnabled`,
    drumkit_pattern: 'pattern drumkit_name pattern_for_drumkit',
    patternList: 'pattern',
    pattern: `name pattern_name size denominator ${NOTES} | info category`,
    sequenceList: 'sequence',
    sequence: `${NOTES} | name`,
    noteList: 'note',
    note: 'position instrument type velocity leadlag probability length key pitch note_off | pan pan_L pan_R',
  },
  'author license formatVersion userVersion tags',
);

/** What the file asks for and is not followed, a sentence each. */
export function unfollowedIn(root: XmlElement): string[] {
  const automated = allAt(root, 'automationPaths', 'path', 'point').filter(
    ({ attributes }) => Number(attributes.y) !== 1,
  );
  const columns = [...new Set(automated.map(({ attributes }) => `${Math.floor(Number(attributes.x)) + 1}`))];
  const instruments = [
    ...allAt(root, 'instrumentList', 'instrument'),
    ...allAt(root, 'drumkit_info', 'instrumentList', 'instrument'),
  ];
  const namesWhere = (test: (instrument: XmlElement) => boolean): string =>
    listed(instruments.filter(test).map((instrument) => textAt(instrument, 'name')));
  const soloed = namesWhere((instrument) => textAt(instrument, 'isSoloed') === 'true');
  const retuned = namesWhere((instrument) => !!numberAt(instrument, 'pitchOffset'));
  const found = [
    columns.length > 0 && `velocity automation (column ${listed(columns)})`,
    soloed && `solo (${soloed})`,
    retuned && `an instrument’s pitch (${retuned})`,
    textAt(root, 'playbackTrackEnabled') === 'true' &&
      textAt(root, 'playbackTrackFilename') &&
      'the playback track',
    ...new Set(unknownIn(root, KNOWN).map(({ name }) => inWords(name))),
  ].filter((what): what is string => !!what);
  return found.length > 0 ? [`Not followed: ${listed(found, 24)}.`] : [];
}
