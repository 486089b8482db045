export { useFirstBar } from './useFirstBar';
