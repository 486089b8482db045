import fc from 'fast-check';
import { SEED } from './cases';

fc.configureGlobal({ seed: SEED });
