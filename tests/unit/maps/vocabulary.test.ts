import { describe, expect, it } from 'vitest';
import { articulationByName } from '../../../src/music/maps/articulationByName';
import { articulationById, ARTICULATIONS, fallbackChain } from '../../../src/music/maps/articulations';
import { TABLE_MAPS } from '../../../src/music/maps/builtInMaps';
import { controllerName } from '../../../src/music/maps/controllerNames';
import {
  articulationOf,
  createDrumFor,
  drumsChokedBy,
  hatOpenness,
} from '../../../src/music/maps/drumArticulation';
import { setArticulation } from '../../../src/music/maps/drumEdits';
import { searchArticulations } from '../../../src/music/maps/searchArticulations';
import { createDrum, createProject } from '../../../src/music/model/create';
import { GENERAL_MIDI_DRUMS, soundKeyOf } from '../../../src/music/model/generalMidi';
import { kitOf } from './kit';

describe('the vocabulary', () => {
  it('has no two alike in id or name, and only fallbacks that exist', () => {
    expect(new Set(ARTICULATIONS.map(({ id }) => id)).size).toBe(ARTICULATIONS.length);
    expect(new Set(ARTICULATIONS.map(({ name }) => name)).size).toBe(ARTICULATIONS.length);
    expect(ARTICULATIONS.filter((each) => fallbackChain(each).at(-1).fallback)).toEqual([]);
  });

  it('gives a drum with no articulation the sound that it has always had', () => {
    for (let note = 0; note < 128; note++) expect(articulationOf({ note }).gmKey).toBe(soundKeyOf({ note }));
    for (const { id, note } of GENERAL_MIDI_DRUMS)
      expect(createDrumFor('d', id)).toEqual(createDrum('d', note));
  });

  it('makes a drum of every articulation', () => {
    for (const { id, name } of ARTICULATIONS) {
      const drum = createDrumFor('d', id);
      expect([articulationOf(drum).id, drum.name]).toEqual([id, name]);
    }
  });

  it('holds every articulation of the 25 tables, with a key for each, and their sources', () => {
    expect(TABLE_MAPS).toHaveLength(25);
    for (const { keys, sources, checked, channelPerTrack } of TABLE_MAPS) {
      expect(Object.keys(keys).filter((id) => !articulationById(id))).toEqual([]);
      const notes = Object.values(keys).flat();
      if (!channelPerTrack) expect(new Set(notes).size).toBe(notes.length);
      expect(sources.length * checked.length).toBeGreaterThan(0);
    }
  });

  it('lets the pedal move a hat that follows it, shade an open one, and leave a closed one', () => {
    const at = (id) => [undefined, 0, 45, 127].map((pedal) => hatOpenness(articulationById(id), pedal));
    expect(at('hat.variable')).toEqual([0.1, 1, 0.5, 0.1]);
    expect(at('hat.open')).toEqual([1, 1, 0.5, 0.35]);
    expect(at('hat.closed')).toEqual([0.1, 0.1, 0.1, 0.1]);
  });

  it('chokes every zone of one cymbal', () => {
    const { drums } = kitOf(['crash1.choke', 'crash1', 'crash1.bell', 'crash2', 'ride']);
    expect(drumsChokedBy(drums[0], drums).map(({ name }) => name)).toEqual(['Crash', 'Crash bell']);
  });

  it('names controllers by the map', () => {
    const tr8s = TABLE_MAPS.find(({ id }) => id === 'tr-8s');
    expect([controllerName(25, tr8s), controllerName(25), controllerName(4)]).toEqual([
      'Snare tune',
      'Controller 25',
      'Hat pedal',
    ]);
  });

  it('changes what a drum is, and keeps a name or a key of its own', () => {
    const become = (drum, id) => setArticulation(drum, id)(createProject({ drums: [drum] })).drums[0];
    expect(become(createDrum('d', 38), 'hat.half')).toEqual(createDrumFor('d', 'hat.half'));
    expect(become(createDrumFor('d', 'unknown', { note: 64, name: 'Mine' }), 'ride')).toMatchObject({
      note: 64,
      name: 'Mine',
      articulation: 'ride',
    });
  });
});

describe('names', () => {
  it('knows its own', () => {
    for (const { id, name, track } of ARTICULATIONS)
      expect(articulationByName(name)?.id).toBe(track ? undefined : id);
  });

  it.each(
    Object.entries({
      BD: 'kick',
      'Bass Drum 1': 'kick',
      'Snare (Cross Stick)': 'snare.sidestick',
      SnareRimshot: 'snare.rimshot',
      'Hats Edge Tight': 'hat.tight.edge',
      'Hi-Hat Open 2': 'hat.half',
      'HH Pedal Chick': 'hat.pedal',
      'Floor Tom 2 Hit Low': 'tom6',
      Tom2: 'tom3',
      'Main Crash R Choke': 'crash2.choke',
      'Ride Crash': 'ride.edge',
      'Splash Bell': 'splash',
      'Cow Bell': 'cowbell',
      'Mute Hi Conga': 'conga.high',
      スネア: 'snare',
      Bass: undefined,
      'That Tomorrow': undefined,
    }),
  )('%s is %s', (name, id) => expect(articulationByName(name)?.id).toBe(id));

  it.each(
    Object.entries({
      rimshot: 'snare.rimshot',
      'half op': 'hat.half',
      bd: 'kick',
      choke: 'crash1.choke',
      'snare rims': 'snare.rimshot',
      56: 'cowbell',
      zzz: undefined,
    }),
  )('a search for %s finds %s first', (query, id) => expect(searchArticulations(query)[0]?.id).toBe(id));
});
