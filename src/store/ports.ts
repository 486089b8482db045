import { create } from 'zustand';

interface Port {
  id: string;
  name: string;
}

/** The MIDI ports, as playback last reported them. */
interface PortsState {
  access: 'off' | 'asking' | 'ready';
  inputs: Port[];
  outputs: Port[];
  /** The chosen ports, while they are plugged in. */
  inputId?: string;
  outputIds: (string | undefined)[];
}

export const usePorts = create<PortsState>(() => ({
  access: 'off',
  inputs: [],
  outputs: [],
  outputIds: [],
}));
