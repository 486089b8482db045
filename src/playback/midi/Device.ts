import type { Route } from '../../music/maps/routeOut';

/** A port as the user chose it. Ids are not to be trusted alone: on Windows they are places in a list. */
export interface PortChoice {
  id: string;
  name: string;
}

/** One output: its port, its timing, and what it is sent, with routing and its map applied. */
export interface Device {
  port?: PortChoice;
  /** Added to every timestamp, to line the device up with the built-in sound. */
  offsetMs: number;
  sendClock: boolean;
  route: Route;
}
