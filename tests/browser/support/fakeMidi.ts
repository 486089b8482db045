/** Runs in the page. Its ports are shaped like Chromium's: event targets with no `clear`, silent when unplugged. */
export function installFakeMidi() {
  class Port extends EventTarget {
    state = 'connected';
    connection = 'closed';
    onmidimessage = null;
    constructor(type, id, name) {
      super();
      Object.assign(this, { type, id, name });
    }
    async open() {
      this.connection = 'open';
      return this;
    }
    send(data, timestamp = 0) {
      const bytes = [...data];
      if (midi.failing) throw new DOMException('The port is broken.', 'InvalidStateError');
      if (bytes[0] === 0xf0 && !midi.asked.at(-1).sysex)
        throw new DOMException('No SysEx access.', 'InvalidAccessError');
      if (
        bytes.some((byte) => !Number.isInteger(byte) || byte < 0 || byte > 255) ||
        !Number.isFinite(timestamp)
      )
        throw new TypeError('Bad message.');
      if (this.state !== 'connected') return;
      const message = { port: this.name, bytes, timestamp, sentAt: performance.now() };
      midi.sent.push(message);
      midi.onSend?.(message);
    }
  }

  const ports = [
    new Port('output', 'out-1', 'Drum machine'),
    new Port('output', 'out-2', 'Sampler'),
    new Port('input', 'in-1', 'E-kit'),
    new Port('input', 'in-2', 'Sampler'),
  ];
  const access = new EventTarget();
  const portMap = (type) =>
    new Map(
      ports.filter((port) => port.type === type && port.state === 'connected').map((port) => [port.id, port]),
    );
  Object.defineProperties(access, {
    inputs: { get: () => portMap('input') },
    outputs: { get: () => portMap('output') },
  });

  const midi = {
    sent: [],
    asked: [],
    failing: false,
    onSend: undefined,
    receive(bytes, timeStamp = performance.now(), name = 'E-kit') {
      ports
        .find((port) => port.type === 'input' && port.name === name)
        .onmidimessage?.({ data: Uint8Array.from(bytes), timeStamp });
    },
    unplug(name) {
      for (const port of ports) if (port.name === name) port.state = 'disconnected';
      access.dispatchEvent(new Event('statechange'));
    },
    /** It comes back as a new object with a new id, as a device moved to another socket does. */
    plugIn(name) {
      ports.push(new Port('output', `out-${ports.length}`, name));
      access.dispatchEvent(new Event('statechange'));
    },
  };
  window.midi = midi;
  navigator.requestMIDIAccess = async (options = {}) => {
    midi.asked.push(options);
    return Object.assign(access, { sysexEnabled: Boolean(options.sysex) });
  };
}
