export { ArticulationSelect } from './ArticulationSelect';
export { NoteMapEditor } from './NoteMapEditor';
