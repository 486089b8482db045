import { buildIfNeeded, installIfNeeded } from './setup.js';

installIfNeeded();
buildIfNeeded();
await import('../lib/stickwork.js');
