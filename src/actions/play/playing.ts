export * from './songPlayback';
