import { messageOf } from '../../music/model/UserError';
import { MidiSender } from './MidiSender';
import { Monitor } from './Monitor';

/** The name finds a device again when it comes back under another id. */
export interface PortChoice {
  id: string;
  name: string;
}

export interface PortsStatus {
  access: 'off' | 'asking' | 'ready';
  inputs: PortChoice[];
  outputs: PortChoice[];
  /** The chosen ports, while they are plugged in. */
  inputId?: string;
  outputId?: string;
}

export interface PortEvents {
  onStatus(status: PortsStatus): void;
  onMessage(bytes: Uint8Array, atMs: number): void;
  /** Called while the old sender can still be used, and again once there is a new one. */
  onSenderChange(sender: MidiSender | undefined): void;
  /** Undefined once the trouble has passed. */
  onTrouble(message: string | undefined): void;
}

function explainRefusal(error: unknown): string {
  const denied = error instanceof Error && ['SecurityError', 'NotAllowedError'].includes(error.name);
  return denied
    ? 'MIDI access was denied. Allow MIDI for this site in the browser’s settings, then connect again. Firefox also denies it when no device is attached.'
    : `The browser could not start MIDI on this computer (${messageOf(error)}). Everything else still works.`;
}

function connected<Port extends MIDIPort>(ports: ReadonlyMap<string, Port> | undefined): Port[] {
  return [...(ports?.values() ?? [])].filter(({ state }) => state === 'connected');
}

function find<Port extends MIDIPort>(ports: Port[], choice: PortChoice | undefined): Port | undefined {
  return (
    choice && (ports.find(({ id }) => id === choice.id) ?? ports.find(({ name }) => name === choice.name))
  );
}

function choiceOf({ id, name }: MIDIPort): PortChoice {
  return { id, name: name || id };
}

/** Web MIDI access, and the one input and one output in use as devices come and go. */
export class MidiPorts {
  readonly monitor = new Monitor();
  sender: MidiSender | undefined;
  private access: MIDIAccess | undefined;
  private input: MIDIInput | undefined;
  private output: MIDIOutput | undefined;
  private choice: { input?: PortChoice; output?: PortChoice } = {};
  private lost: { sender: MidiSender; atMs: number } | undefined;

  constructor(private readonly events: PortEvents) {}

  /** SysEx brings a sterner prompt, so it is asked for only when a reset is to be sent. */
  async connect(sysex = false): Promise<boolean> {
    if (this.access && (!sysex || this.access.sysexEnabled)) return true;
    if (typeof navigator.requestMIDIAccess !== 'function') {
      this.events.onTrouble(
        isSecureContext
          ? 'This browser has no Web MIDI. Chrome, Edge and Firefox on a computer do; here you can still play the built-in sound and download MIDI files.'
          : 'Web MIDI needs a secure page. Open Stickwork over https or from localhost.',
      );
      return false;
    }
    this.report(true);
    try {
      const access = await navigator.requestMIDIAccess({ sysex });
      this.access?.removeEventListener('statechange', this.refresh);
      this.access = access;
      access.addEventListener('statechange', this.refresh);
      this.events.onTrouble(undefined);
      return true;
    } catch (error) {
      this.events.onTrouble(explainRefusal(error));
      return false;
    } finally {
      this.refresh();
    }
  }

  choose(input: PortChoice | undefined, output: PortChoice | undefined): void {
    if (input === this.choice.input && output === this.choice.output) return;
    if (output !== this.choice.output && this.access) {
      this.lost = undefined;
      this.events.onTrouble(undefined);
    }
    this.choice = { input, output };
    this.refresh();
  }

  private readonly hear = ({ data, timeStamp }: MIDIMessageEvent): void => {
    if (!data) return;
    this.monitor.log('in', data);
    this.events.onMessage(data, timeStamp);
  };

  /** Reads the port maps afresh, since a port that comes back may be a new object. */
  private readonly refresh = (): void => {
    const input = find(connected(this.access?.inputs), this.choice.input);
    if (input !== this.input) {
      if (this.input) this.input.onmidimessage = null;
      // Unlike a listener, this property also opens the port in every browser.
      if (input) input.onmidimessage = this.hear;
      this.input = input;
    }
    const output = find(connected(this.access?.outputs), this.choice.output);
    if (output !== this.output) this.useOutput(output);
    this.report(false);
  };

  private useOutput(output: MIDIOutput | undefined): void {
    const nowMs = performance.now();
    this.events.onSenderChange(undefined);
    if (this.sender && this.choice.output && !output) {
      this.lost = { sender: this.sender, atMs: nowMs };
      this.events.onTrouble(
        `“${this.choice.output.name}” was unplugged. It will be picked up again when it comes back.`,
      );
    } else this.sender?.releaseAll(nowMs);
    this.output = output;
    this.sender = output && this.senderFor(output);
    if (this.sender && this.lost) {
      this.sender.inherit(this.lost.sender, this.lost.atMs, nowMs);
      this.lost = undefined;
      this.events.onTrouble(undefined);
    }
    this.events.onSenderChange(this.sender);
  }

  private senderFor(output: MIDIOutput): MidiSender {
    const onFailure = (error: unknown): void => {
      if (this.output !== output) return;
      this.events.onTrouble(
        `Sending to “${choiceOf(output).name}” failed (${messageOf(error)}). The built-in sound plays on.`,
      );
    };
    // Another program may hold the port, which shows only on opening it.
    output.open?.().catch(onFailure);
    return new MidiSender(output, { onSent: (bytes) => this.monitor.log('out', bytes), onFailure });
  }

  private report(asking: boolean): void {
    this.events.onStatus({
      access: this.access ? 'ready' : asking ? 'asking' : 'off',
      inputs: connected(this.access?.inputs).map(choiceOf),
      outputs: connected(this.access?.outputs).map(choiceOf),
      inputId: this.input?.id,
      outputId: this.output?.id,
    });
  }
}
