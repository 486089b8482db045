import { strToU8, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { collectGrooves } from '../../../src/actions/worker/collectGrooves';
import { adoptGroove } from '../../../src/grooves/adopt';
import { projectOf } from '../../../src/grooves/groove';
import { datasetTake } from '../../../src/grooves/takes/dataset';
import { GrooveCollector } from '../../../src/grooves/takes/GrooveCollector';
import { createProject } from '../../../src/music/model/create';
import { allNotes } from '../../../src/music/notes/allNotes';
import { roll } from '../../../src/music/notes/dice';
import { patternSpan } from '../../../src/music/time/timeline';
import { playedNotes, playedTake } from '../../playedTake';

const cut = (form, path = 'Jam.mid') => new GrooveCollector('Mine').add(path, playedTake(form));
const namesOf = ({ grooves }) => grooves.map(({ name }) => name);
const given = (path, bytes) => ({ path, file: new File([bytes], path) });

describe('a long take', () => {
  it('gives two bars where they repeat, four where they do not, and its fills, each once', async () => {
    const result = await cut('AAAA' + 'AaAF' + 'BBCC' + 'aAAF' + 'X');
    expect(namesOf(result)).toEqual(['Jam, bars 1-2', 'Jam, fill in bar 8', 'Jam, bars 9-12']);
    expect(result.grooves.map(({ tags, bpm, collection }) => [tags, bpm, collection])).toEqual([
      [['phrase'], 96, 'Mine'],
      [['fill'], 96, 'Mine'],
      [['phrase'], 96, 'Mine'],
    ]);
    expect(result.twinCount).toBe(4);
  });

  it('counts its phrases from where the playing begins', async () => {
    expect(namesOf(await cut('-' + 'BBCC'.repeat(5)))).toEqual(['Jam, bars 2-5']);
  });

  it('keeps each stroke where and how hard it was played, under a project’s swing and Feel', async () => {
    const form = 'AAAA' + 'BBCC' + 'A'.repeat(12);
    const rushed = playedNotes(form).map((note) => ({ ...note, tick: Math.max(0, note.tick - 16) }));
    const groove = (await new GrooveCollector('').add('Jam.mid', playedTake(form, rushed))).grooves[1];
    const played = rushed.filter(({ tick }) => tick > 4 * 1920 - 40 && tick < 8 * 1920 - 40);
    expect(played.some(({ tick }) => tick < 4 * 1920)).toBe(true);
    const [project, pattern] = adoptGroove(
      createProject({
        swing: { percent: 62, unit: 16 },
        feel: { percent: 100, scatterPercent: 100, model: 1 },
      }),
      groove,
    );
    const length = pattern.lengthTicks;
    const secondPass = allNotes(project, { spans: [patternSpan(project, pattern, 0, 3 * length)] })
      .filter(({ tick }) => tick > length - 80 && tick < 2 * length - 80)
      .map(({ tick, note, velocity }) => `${tick / 2} ${note} ${velocity}`);
    expect(secondPass.sort()).toEqual(
      played.map(({ tick, note, velocity }) => `${tick} ${note} ${velocity}`).sort(),
    );
  });

  it('is left whole at 16 bars', async () => {
    const { grooves, wasCut } = await cut('BBCC'.repeat(4));
    expect([wasCut, projectOf(grooves[0]).patterns[0].lengthTicks]).toEqual([false, 16 * 3840]);
  });

  it('is not cut at bar lines that it does not keep to', async () => {
    const notes = playedNotes('A'.repeat(24)).map((note) => ({
      ...note,
      tick: Math.round(note.tick * 1.137 + 9 * roll(note.tick)),
    }));
    const { wasCut, warnings } = await new GrooveCollector('').add('Free.mid', playedTake('', notes));
    expect([wasCut, warnings[0]]).toEqual([false, expect.stringContaining('does not keep to its bar lines')]);
  });
});

describe('the dataset', () => {
  it.each([
    ['groove/drummer1/session2/5_funk-purdieshuffle_130_fill_4-4.mid', 'funk', 'Purdie shuffle', true],
    ['drummer7/eval_session/10_soul-groove10_102_beat_4-4.mid', 'soul', '', false],
    ['drummer10/session1/3_latin-brazilian-baiao_95_beat_4-4.mid', 'brazilian', 'baiao', false],
  ])('names %s', (path, genre, style, isFill) => {
    expect(datasetTake(path)).toMatchObject({ genre, style, isFill });
  });

  it('opens from its zip with credit, and goes on past a damaged file', async () => {
    const zip = zipSync({
      'groove/info.csv': strToU8('drummer,style\n'),
      'groove/drummer1/session1/1_hiphop_96_beat_4-4.mid': playedTake('AAAA'),
      'groove/drummer2/session1/1_rock_96_beat_4-4.mid': playedTake('aAaA'),
      'groove/drummer2/session1/2_rock_96_fill_4-4.mid': playedTake('-FX'),
      'groove/drummer2/session1/3_rock_96_beat_4-4.mid': playedTake('BBBB').subarray(0, 60),
      '__MACOSX/groove/drummer1/session1/._1_hiphop_96_beat_4-4.mid': strToU8('not MIDI'),
    });
    const { name, grooves, remarks } = await collectGrooves([given('g.zip', zip)], {}, () => true);
    expect(name).toBe('Groove MIDI Dataset');
    expect(
      grooves.map((groove) => [groove.name, groove.genre, projectOf(groove).patterns[0].lengthTicks]),
    ).toEqual([
      ['Hip-hop 1', 'hip-hop', 7680],
      ['Rock fill 1', 'rock', 3840],
    ]);
    expect(grooves[1].credit).toMatch(/^Drummer 2 .*CC BY 4\.0.*drummer2\/session1\/2, bar 2/);
    expect(remarks).toEqual([expect.stringMatching(/3_rock.* failed: .*truncated/)]);
  });

  it('says that a zip is cut short, or has no MIDI', async () => {
    const zip = zipSync({ 'a.txt': strToU8('hello') });
    await expect(collectGrooves([given('g.zip', zip)], {}, () => true)).rejects.toThrow('no MIDI files');
    await expect(collectGrooves([given('g.zip', zip.subarray(0, 50))], {}, () => true)).rejects.toThrow(
      'cut short',
    );
  });
});
