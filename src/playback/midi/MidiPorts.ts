import { messageOf } from '../../music/model/UserError';
import type { PortChoice } from './Device';
import { findPorts } from './findPorts';
import { MidiSender } from './MidiSender';
import { Monitor } from './Monitor';

export interface PortsStatus {
  access: 'off' | 'asking' | 'ready';
  inputs: PortChoice[];
  outputs: PortChoice[];
  /** The chosen ports, while they are plugged in. */
  inputId?: string;
  outputIds: (string | undefined)[];
}

export interface PortEvents {
  onStatus(status: PortsStatus): void;
  onMessage(bytes: Uint8Array, atMs: number): void;
  /** `senders` has changed. */
  onSenders(): void;
  /** The message is undefined once the trouble has passed. */
  onTrouble(topic: string, message: string | undefined): void;
}

interface Listed<Port> extends PortChoice {
  port: Port;
}

interface Connection extends PortChoice {
  sender: MidiSender;
}

function explainRefusal(error: unknown): string {
  const denied = error instanceof Error && ['SecurityError', 'NotAllowedError'].includes(error.name);
  return denied
    ? 'MIDI access was denied. Allow MIDI for this site in the browser’s settings, then connect again. Firefox also denies it when no device is attached.'
    : `The browser could not start MIDI on this computer (${messageOf(error)}). Everything else still works.`;
}

function listed<Port extends MIDIPort>(ports: ReadonlyMap<string, Port> | undefined): Listed<Port>[] {
  return [...(ports?.values() ?? [])]
    .filter(({ state }) => state === 'connected')
    .map((port) => ({ id: port.id, name: port.name || port.id, port }));
}

const choiceOf = ({ id, name }: PortChoice): PortChoice => ({ id, name });
const topicOf = (name: string): string => `midi output ${name}`;

/** Web MIDI access, and the input and outputs in use as devices come and go. */
export class MidiPorts {
  readonly monitor = new Monitor();
  /** For each chosen output, while it is plugged in. Outputs on one port share one. */
  senders: (MidiSender | undefined)[] = [];
  private access: MIDIAccess | undefined;
  private input: MIDIInput | undefined;
  private connections: Connection[] = [];
  private chosen: { input?: PortChoice; outputs: (PortChoice | undefined)[] } = { outputs: [] };
  /** By name, the outputs that were unplugged while in use. */
  private readonly lost = new Map<string, { sender: MidiSender; atMs: number }>();

  constructor(private readonly events: PortEvents) {}

  get sysexEnabled(): boolean {
    return this.access?.sysexEnabled ?? false;
  }

  /**
   * Asks for access, afresh each time, since only that makes Firefox list a device that was plugged in later. SysEx brings
   * a sterner prompt, so it is asked for only when a reset is to be sent.
   */
  async connect(sysex = this.sysexEnabled): Promise<boolean> {
    if (typeof navigator.requestMIDIAccess !== 'function') {
      this.events.onTrouble(
        'midi',
        isSecureContext
          ? 'This browser has no Web MIDI. Chrome, Edge and Firefox on a computer do; here you can still play the built-in sound and download MIDI files.'
          : 'Web MIDI needs a secure page. Open Stickwork over https or from localhost.',
      );
      return false;
    }
    if (!this.access) this.events.onStatus({ access: 'asking', inputs: [], outputs: [], outputIds: [] });
    try {
      const access = await navigator.requestMIDIAccess({ sysex });
      this.access?.removeEventListener('statechange', this.refresh);
      this.access = access;
      access.addEventListener('statechange', this.refresh);
      this.events.onTrouble('midi', undefined);
      return true;
    } catch (error) {
      const onlySysex = sysex && this.access !== undefined && !this.sysexEnabled;
      this.events.onTrouble(
        'midi',
        onlySysex
          ? 'The reset was not sent, since the browser did not allow SysEx. Notes and clock still work.'
          : explainRefusal(error),
      );
      return false;
    } finally {
      this.refresh();
    }
  }

  choose(input: PortChoice | undefined, outputs: (PortChoice | undefined)[]): void {
    if (JSON.stringify({ input, outputs }) === JSON.stringify(this.chosen)) return;
    this.chosen = { input, outputs };
    this.refresh();
  }

  private readonly hear = ({ data, timeStamp }: MIDIMessageEvent): void => {
    if (!data) return;
    this.monitor.log('in', data);
    this.events.onMessage(data, timeStamp);
  };

  /** Reads the port maps afresh, since a port that comes back may be a new object. */
  private readonly refresh = (): void => {
    const [inputs, outputs] = [listed(this.access?.inputs), listed(this.access?.outputs)];
    const [input] = findPorts(inputs, [this.chosen.input]);
    if (input?.port !== this.input) {
      if (this.input) this.input.onmidimessage = null;
      // Unlike a listener, this property also opens the port in every browser.
      if (input) input.port.onmidimessage = this.hear;
      this.input = input?.port;
    }
    const found = findPorts(outputs, this.chosen.outputs);
    this.useOutputs(found, outputs);
    this.events.onStatus({
      access: this.access ? 'ready' : 'off',
      inputs: inputs.map(choiceOf),
      outputs: outputs.map(choiceOf),
      inputId: input?.id,
      outputIds: found.map((output) => output?.id),
    });
  };

  private useOutputs(found: (Listed<MIDIOutput> | undefined)[], all: PortChoice[]): void {
    const before = this.connections;
    const ports = [...new Set(found)].filter((output) => output !== undefined);
    const isMissing = (name: string): boolean =>
      this.chosen.outputs.some((choice, index) => choice?.name === name && !found[index]);
    // A port that is still there, but no longer chosen, is not the one now chosen under its name.
    const isDropped = ({ id, name }: PortChoice): boolean =>
      all.some((port) => port.id === id && port.name === name && !ports.some((used) => used === port));
    const kept = findPorts(
      before.filter((connection) => !isDropped(connection)),
      ports,
    );
    this.connections = ports.map((output, index) => this.open(output, kept[index]?.sender));
    this.senders = found.map((output) => output && this.connections[ports.indexOf(output)]?.sender);

    for (const { name, sender } of before) {
      if (this.senders.includes(sender)) continue;
      if (isMissing(name)) {
        this.lost.set(name, { sender, atMs: performance.now() });
        this.events.onTrouble(
          topicOf(name),
          `“${name}” was unplugged. It will be picked up again when it comes back.`,
        );
      } else {
        sender.releaseAll();
        this.events.onTrouble(topicOf(name), undefined);
      }
    }
    for (const [name, { sender, atMs }] of this.lost) {
      if (isMissing(name)) continue;
      const back = this.connections.find((now, index) => now.name === name && !kept[index]);
      back?.sender.inherit(sender, atMs);
      this.lost.delete(name);
      this.events.onTrouble(topicOf(name), undefined);
    }
    this.events.onSenders();
  }

  /** A port that was already in use keeps its sender, and so its notes and clock, even as a new object. */
  private open({ id, name, port }: Listed<MIDIOutput>, known: MidiSender | undefined): Connection {
    const onFailure = (error: unknown): void => {
      if (!this.senders.includes(sender)) return;
      this.events.onTrouble(
        topicOf(name),
        error === undefined
          ? undefined
          : `Sending to “${name}” failed (${messageOf(error)}). Another program may be holding it. Everything else plays on.`,
      );
    };
    const onSent = (bytes: number[]): void => this.monitor.log('out', bytes, name);
    const sender = known ?? new MidiSender(port, { onSent, onFailure }, () => performance.now());
    // That another program holds the port shows only on opening it, and in Firefox not even then.
    if (known?.port !== port) port.open?.().then(() => known && onFailure(undefined), onFailure);
    sender.port = port;
    return { id, name, sender };
  }
}
