export { PatternStrip } from './PatternStrip';
export { useFirstBar } from './useFirstBar';
