// Builds MIDI files byte by byte, odd and broken ones included.
const ascii = (text) => [...Buffer.from(text, 'latin1')];
const word = (value, bytes) =>
  Array.from({ length: bytes }, (_, at) => Math.floor(value / 256 ** (bytes - 1 - at)) % 256);

function quantity(value) {
  const bytes = [value % 128];
  for (let rest = Math.floor(value / 128); rest > 0; rest = Math.floor(rest / 128))
    bytes.unshift(0x80 | (rest % 128));
  return bytes;
}

export const chunk = (id, body) => ascii(id).concat(word(body.length, 4), body);
export const meta = (tick, type, data) => [tick, [0xff, type, ...quantity(data.length), ...data]];
export const tempo = (tick, microseconds) => meta(tick, 0x51, word(microseconds, 3));
export const meter = (tick, beats, unit) => meta(tick, 0x58, [beats, Math.log2(unit), 24, 8]);
export const text = (tick, type, words, encoding = 'utf8') =>
  meta(tick, type, [...Buffer.from(words, encoding)]);
export const on = (tick, note, velocity = 100, channel = 10) => [tick, [0x8f + channel, note, velocity]];
export const off = (tick, note) => [tick, [0x89, note, 0]];
export const end = (tick) => meta(tick, 0x2f, []);

/** Events are `[tick, bytes]`, in any order. */
export function track(events) {
  let last = 0;
  return chunk(
    'MTrk',
    events
      .toSorted(([a], [b]) => a - b)
      .flatMap(([tick, bytes]) => [...quantity(-last + (last = tick)), ...bytes]),
  );
}

export function smf(chunks, { format = 1, division = 480, count = chunks.length } = {}) {
  return Uint8Array.from(
    chunk('MThd', [...word(format, 2), ...word(count, 2), ...word(division, 2)]).concat(...chunks),
  );
}

export function rmid(file) {
  const size = (value) => word(value, 4).reverse();
  const tail = [...(file.length % 2 ? [0] : []), ...ascii('LIST'), ...size(4), ...ascii('INFO')];
  return Uint8Array.from([
    ...ascii('RIFF'),
    ...size(12 + file.length + tail.length),
    ...ascii('RMIDdata'),
    ...size(file.length),
    ...file,
    ...tail,
  ]);
}
