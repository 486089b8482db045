// The effects that a plain mix does without. The page loads them when one is first turned up.
export { Delay, delayTailSeconds, echoSeconds } from './Delay';
export { Ducker, ducksOthers } from './Ducker';
export { INSERTS, type Insert } from './inserts';
