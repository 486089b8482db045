/** What is wrong with a MIDI file. */
export interface Damage {
  /** Flaws in the wrapping that cost no note, a sentence each. */
  flaws: Set<string>;
  /** Places where notes may have been lost, a sentence each. */
  losses: string[];
}

export function damaged(cause: string): string {
  return `The MIDI file is damaged: ${cause}.`;
}

export function truncated(cause: string): string {
  return `The MIDI file is truncated: ${cause}.`;
}

/** The status bytes of whatever looks like a note-on, in bytes that could not be read as events. */
export function noteOnsAmong(bytes: Uint8Array): Uint8Array {
  const isData = (at: number): boolean => (bytes[at] ?? 0x80) < 0x80;
  return bytes.filter(
    (byte, at) => byte >> 4 === 9 && isData(at + 1) && isData(at + 2) && bytes[at + 2] !== 0,
  );
}
