// The package's library, described in docs/library.md. Whatever is exported here is public and must stay stable.
export { StickworkError, type ErrorCode } from './library/StickworkError';
export { drum, type DrumOptions, type DrumResult } from './library/drum';
export { notes, type Note, type NotesOptions } from './library/notes';
export { read, type ReadOptions, type ReadResult } from './library/read';
export type { Selection } from './library/selection';
export { write, type Format, type WriteOptions } from './library/write';
export type { Written as WriteResult } from './formats/writers/types';
export type { NoteMap } from './music/maps/DrumMap';
export type { Sounds } from './music/model/sounds';
export type { Drum, Hit, Lane, Pattern, Project, Section } from './music/model/types';
