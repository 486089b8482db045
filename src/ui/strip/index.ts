export { PatternStrip } from './PatternStrip';
