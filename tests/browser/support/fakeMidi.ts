/**
 * Runs in the page. Its ports are shaped like Chromium's: event targets with no `clear`, silent when unplugged. Their ids
 * are places in a list, as on Windows. With `midi.silent` set they are like Firefox's: there is no `statechange`, and only
 * asking again lists what has changed, as new objects.
 */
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
      if (midi.failing === true || midi.failing === this.name)
        throw new DOMException('The port is broken.', 'InvalidStateError');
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

  let ports = [
    new Port('output', 'out-1', 'Drum machine'),
    new Port('output', 'out-2', 'Sampler'),
    new Port('input', 'in-1', 'E-kit'),
    new Port('input', 'in-2', 'Sampler'),
  ];
  let listed = ports;
  const access = new EventTarget();
  const portMap = (type) =>
    new Map(
      listed
        .filter((port) => port.type === type && port.state === 'connected')
        .map((port) => [port.id, port]),
    );
  Object.defineProperties(access, {
    inputs: { get: () => portMap('input') },
    outputs: { get: () => portMap('output') },
  });
  function change(now) {
    ports = now;
    if (midi.silent) return;
    listed = ports;
    access.dispatchEvent(new Event('statechange'));
  }

  const midi = {
    /** In the order of sending. See `arrivalOrder`. */
    sent: [],
    asked: [],
    /** True for every port, or the name of one. */
    failing: false,
    silent: false,
    onSend: undefined,
    receive(bytes, timeStamp = performance.now(), name = 'E-kit') {
      ports
        .find((port) => port.type === 'input' && port.name === name)
        .onmidimessage?.({ data: Uint8Array.from(bytes), timeStamp });
    },
    unplug(name) {
      for (const port of ports) if (port.name === name) port.state = 'disconnected';
      change(ports);
    },
    /** It comes back as a new object with a new id, as a device moved to another socket does. */
    plugIn(name) {
      change([...ports, new Port('output', `out-${ports.length}`, name)]);
    },
    /** These are now the outputs, numbered afresh. */
    renumber(names) {
      const outputs = names.map((name, index) => new Port('output', `out-${index + 1}`, name));
      change([...outputs, ...ports.filter(({ type }) => type === 'input')]);
    },
  };
  window.midi = midi;
  navigator.requestMIDIAccess = async (options = {}) => {
    midi.asked.push(options);
    if (midi.silent)
      ports = ports
        .filter(({ state }) => state === 'connected')
        .map(({ type, id, name }) => new Port(type, id, name));
    listed = ports;
    return Object.assign(access, { sysexEnabled: Boolean(options.sysex) });
  };
}

/**
 * The worst order in which a real port may deliver what was sent: stamps are cut to whole milliseconds, and those that
 * are then equal arrive backwards. Messages that were already due go at once, in turn.
 */
export function arrivalOrder(sent) {
  const isTimed = ({ timestamp, sentAt }) => timestamp > sentAt;
  return sent
    .map((message, turn) => ({
      message,
      dueMs: Math.floor(Math.max(message.timestamp, message.sentAt)),
      turn: isTimed(message) ? 2 * sent.length - turn : turn,
    }))
    .sort((a, b) => a.dueMs - b.dueMs || a.turn - b.turn)
    .map(({ message }) => message);
}
