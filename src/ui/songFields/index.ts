// Controls about the song that other parts of the page place among their own.
export { BarRangeFields } from './BarRangeFields';
export { ClickFields } from './ClickFields';
export { GrooveInSong } from './GrooveInSong';
