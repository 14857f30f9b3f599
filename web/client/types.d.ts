// The shapes of the protocol. `docs/protocol.md` describes them.

/** `[id, text]`, or `[id, tag, details, child, child, ...]`. */
type NodeSpec = TextSpec | ElementSpec;
type TextSpec = [number, string];
type ElementSpec = [number, string, Details, ...NodeSpec[]];

interface Details {
  svg?: 1;
  attrs?: Record<string, string>;
  styles?: Record<string, string>;
  props?: Record<string, unknown>;
  text?: string;
  html?: string;
  foreign?: 1;
}

type Target = number | "window" | "document";

interface ListenOptions {
  on: string;
  data: "none" | "mouse" | "pointer" | "drag" | "key" | "input" | "form" | "scroll" | "scrolling" | "size" | "detail";
  prevent?: boolean;
  stop?: boolean;
  capture?: boolean;
  debounce?: number;
  throttle?: number;
  keys?: string[];
  outside?: number;
  self?: boolean;
  plain?: boolean;
  clear?: boolean;
  axis?: "x" | "y";
  follow?: string;
}

type Op =
  | ["mount", NodeSpec[]]
  | ["insert", number, number, NodeSpec]
  | ["move", number, number]
  | ["remove", number]
  | ["text" | "html", number, string]
  | ["attr" | "style", number, string, string | null]
  | ["prop", number, string, unknown]
  | ["title" | "redirect" | "saved", string]
  | ["url", string, boolean]
  | ["listen", number, Target, ListenOptions]
  | ["unlisten", number]
  | ["call", Target, number, string, unknown];

type Patch = [number, ...Op[]];

interface Welcome {
  token: string;
  resumed: boolean;
  handled: number;
  heartbeat: number;
  max_message: number;
  event_rate: [number, number];
}

interface Refusal {
  error: string;
  reason: string;
}

type Control = HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement;

interface Sample {
  time: number;
  position: [number, number];
}

/** Where one pointer has been. */
interface Trail {
  id: number;
  samples: Sample[];
}

/** An event that is about to be sent. */
interface Outgoing {
  payload: unknown;
  /** The controls whose values it tells the server. */
  controls?: Iterable<Element>;
  /** Told its number once it is sent. */
  sent?: (number: number) => void;
}

type Hook = (element: Element, argument: unknown, context: { signal: AbortSignal }) => unknown;

interface Element {
  moveBefore?(node: Node, before: Node | null): void;
}
