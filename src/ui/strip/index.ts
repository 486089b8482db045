export { Strips } from './Strips';
export { useFirstBar } from './useFirstBar';
