import { describe, expect, it } from 'vitest';
import { adoptGroove, previewOf } from '../../../src/grooves/adopt';
import { BUILT_IN_GROOVES as grooves, USUAL_DEFAULTS } from '../../../src/grooves/builtIn';
import {
  FEELS,
  grooveFrom,
  grooveText,
  INTENSITIES,
  projectOf,
  SUBDIVISIONS,
} from '../../../src/grooves/groove';
import { searchGrooves } from '../../../src/grooves/search';
import { checkProject } from '../../../src/formats/project/projectFile';
import { starterProject } from '../../../src/music/model/starter';
import { barTicks } from '../../../src/music/time/meter';
import { exactPassTicks } from '../../../src/music/time/steps';
import { notesOf, project } from '../helpers';

const byId = (id) => grooves.find((groove) => groove.id === id);

describe('the library', () => {
  it('has at least 150 grooves, in every promised genre and meter', () => {
    expect(grooves.length).toBeGreaterThanOrEqual(150);
    expect(new Set(grooves.map(({ genre }) => genre)).size).toBe(19);
    expect(grooves.map(({ meter }) => meter)).toEqual(
      expect.arrayContaining(['4/4', '3/4', '6/8', '12/8', '5/4', '7/8', '9/8']),
    );
    for (const [meter, id] of Object.entries(USUAL_DEFAULTS)) expect(byId(id).meter).toBe(meter);
  });

  it.each(grooves.map((groove) => [groove.id, groove]))(
    '%s is labelled, fills its bars and has dynamics',
    (_, groove) => {
      for (const label of ['genre', 'feel', 'subdivision', 'intensity', 'range', 'tags'])
        expect(groove.text).toContain(`// ${label}: `);
      expect(FEELS).toContain(groove.feel);
      expect(SUBDIVISIONS).toContain(groove.subdivision);
      expect(INTENSITIES).toContain(groove.intensity);
      expect(groove.bpm >= groove.slowestBpm && groove.bpm <= groove.fastestBpm).toBe(true);

      const source = checkProject(projectOf(groove));
      const [pattern] = source.patterns;
      expect(pattern.lengthTicks % barTicks(pattern.meter)).toBe(0);
      for (const lane of groove.tags.includes('polymeter') ? [] : pattern.lanes) {
        expect(exactPassTicks(pattern, lane) % barTicks(pattern.meter)).toBe(0);
      }
      const notes = notesOf(source);
      expect(new Set(notes.map(({ tick }) => Math.floor(tick / barTicks(pattern.meter)))).size).toBe(
        pattern.lengthTicks / barTicks(pattern.meter),
      );
      expect(new Set(notes.map(({ velocity }) => velocity)).size).toBeGreaterThan(1);
    },
  );

  it.each([
    ['balkan/kopanitsa', [2, 2, 3, 2, 2]],
    ['balkan/lesnoto', [3, 2, 2]],
    ['middle-eastern/karsilama', [2, 2, 2, 3]],
  ])('%s is counted in its own groups', (id, groups) =>
    expect(adoptGroove(starterProject(), byId(id))[1].meter.groups).toEqual(groups),
  );

  it('has no two grooves whose hits nearly match, leaving velocity and swing aside', () => {
    const places = grooves.map((groove) => {
      const source = { ...projectOf(groove), swing: { percent: 50, unit: 16 } };
      const passes = (2 * barTicks(source.patterns[0].meter)) / source.patterns[0].lengthTicks;
      return new Set(
        notesOf(source, Math.ceil(passes)).map(({ note, tick }) => `${groove.meter} ${note} ${tick}`),
      );
    });
    const close = places.flatMap((a, i) =>
      places.slice(0, i).flatMap((b, j) => {
        const shared = [...a].filter((place) => b.has(place)).length;
        return shared / (a.size + b.size - shared) > 0.85 ? [`${grooves[i].id} ~ ${grooves[j].id}`] : [];
      }),
    );
    expect(close).toEqual([]);
  });
});

describe('search', () => {
  it('matches words in any label, without accents or hyphens', () => {
    const genresFor = (text) => [...new Set(searchGrooves(grooves, { text }).map(({ genre }) => genre))];
    for (const text of ['dnb', 'D&B', 'drum n bass', "drum'n'bass"])
      expect(genresFor(text)).toEqual(['drum and bass']);
    for (const [text, genre] of [
      ['a funky beat', 'funk'],
      ['jazzy', 'jazz'],
      ['R&B', 'soul'],
      ['rap', 'hip-hop'],
      ['latin fills', 'brazilian'],
    ])
      expect(genresFor(text), text).toContain(genre);
    expect(searchGrooves(grooves, { text: 'BAIAO' }).map(({ name }) => name)).toEqual(['Baião']);
    expect(searchGrooves(grooves, { text: 'hiphop wonky' }).map(({ name }) => name)).toEqual([
      'Quintuplet lurch',
      'Septuplet lean',
    ]);
  });

  it('combines filters and tempo', () => {
    expect(
      searchGrooves(grooves, { genre: 'balkan', meter: '7/8', bpm: 90 }).map(({ name }) => name),
    ).toEqual(['Lesnoto']);
  });

  it('ranks by the hits when a pattern has no labels', () => {
    const own = project('tempo 134\nhat |xxxxxxxx|\nrim |x--x--x-|--x--x--|\nkick |x--xx--x|');
    const like = grooveFrom('mine', '', true, own);
    expect(searchGrooves(grooves, { like })[0].name).toBe('Bossa nova');
  });
});

describe('using a groove', () => {
  it('plays the same notes in another project, swing included', () => {
    const groove = byId('funk/second-line');
    const [next, pattern] = adoptGroove(starterProject(), groove);
    const heard = (source) => notesOf(source).map(({ note, tick, velocity }) => [note, tick, velocity]);
    expect(heard({ ...next, patterns: [pattern] })).toEqual(heard(projectOf(groove)));
  });

  it('adapts to another meter on request', () => {
    const preview = previewOf(starterProject(), byId('rock/eighth-note-rock'), { beats: 5, unit: 4 });
    expect(
      notesOf(preview)
        .filter(({ note }) => note === 36)
        .map(({ tick }) => tick),
    ).toEqual([0, 1920, 2400, 3840]);
    expect(preview.bpm).toBe(starterProject().bpm);
  });

  it('keeps a saved pattern’s notes and labels', () => {
    const source = starterProject();
    const groove = grooveFrom(
      'a',
      grooveText(source, source.patterns[0], 'Mine <b>', { genre: 'Funk', tags: 'a, b\ntempo 10' }),
      true,
    );
    expect(groove).toMatchObject({ name: 'Mine <b>', genre: 'funk', bpm: 96, tags: ['a', 'b tempo 10'] });
    expect(notesOf(projectOf(groove)).map(({ tick }) => tick)).toEqual(
      notesOf(source).map(({ tick }) => tick),
    );
  });
});
