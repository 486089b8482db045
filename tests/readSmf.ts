import { parseMidi } from 'midi-file';

/** A MIDI file as plain lists, read by a library that the product's own reader does not use. */
export function readSmf(bytes) {
  const { header, tracks } = parseMidi(bytes);
  const events = tracks
    .flatMap((track, index) => {
      let tick = 0;
      return track.map((event) => ({ ...event, track: index, tick: (tick += event.deltaTime) }));
    })
    .sort((a, b) => a.tick - b.tick);
  const of = (type) => events.filter((event) => event.type === type);
  const tempos = of('setTempo');
  const msAt = (tick) =>
    tempos.reduce(
      (ms, tempo, index) =>
        ms +
        (Math.max(0, Math.min(tick, tempos[index + 1]?.tick ?? tick) - tempo.tick) *
          tempo.microsecondsPerBeat) /
          header.ticksPerBeat /
          1000,
      0,
    );
  const notes = [];
  const sounding = new Map();
  for (const { type, tick, channel, noteNumber: note, velocity, track } of events) {
    if (type === 'noteOff') sounding.get(`${channel} ${note}`).shift().endTick = tick;
    if (type !== 'noteOn') continue;
    notes.push({ tick, ms: msAt(tick), note, channel: channel + 1, velocity, track });
    sounding.set(`${channel} ${note}`, [...(sounding.get(`${channel} ${note}`) ?? []), notes.at(-1)]);
  }
  const texts = (type) => of(type).map(({ text }) => Buffer.from(text, 'latin1').toString('utf8'));
  const endTick = Math.max(...of('endOfTrack').map(({ tick }) => tick));
  return { header, of, notes, texts, msAt, endTick };
}
