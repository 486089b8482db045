// In a worker of its own: it takes seconds, Cancel ends it, and the page's content policy forbids WebAssembly.
import { expose } from 'comlink';
import { encodeMp3 } from '../../formats/writers/wav/encodeMp3';

expose(encodeMp3);
