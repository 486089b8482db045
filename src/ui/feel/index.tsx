export { FeelFields } from './FeelFields';
