// The data that RunData and PlaySession write. The page joins all scripts into one, so they share these names.

type Graph = import("cytoscape").Core;
type GraphNode = import("cytoscape").NodeSingular;
type GraphEdge = import("cytoscape").EdgeSingular;

/** For each step, each change as the number of its key and the new value. */
interface ChannelData<Key> {
  keys: Key[];
  changes: Record<number, [number, string | null][]>;
}

interface Entry<Key> {
  key: Key;
  value: string | null;
  old: string | null;
  changed: boolean;
  added: boolean;
  removed: boolean;
}

type End = [name: string, shape: "actor" | "thing" | "goal"];
/** Without a target, the label is a line of text in the source. */
type ArrowKey = [title: string, from: End, to: End | [], label: string];
type StateKey = [location: string, internal: boolean, member?: string];
type CheckKey = [kind: string, name: string, about: string];
type AccessKey = [subject: string, resource: string, action: string];
type PolicyKey = [owner: string, heading: string, sentence: string, isThing: boolean];

type Decision = "Permit" | "Deny" | "NotApplicable" | "Indeterminate";
type Asked = [parts: string[], decision: Decision, reasons: string[], place: string, obligations: string[][], leading: number];
type StepData = [agents: string[], printed: string[], requests: Asked[], notes: string[]];
type AccessData = ChannelData<AccessKey> & { limit: number; lastStep: number };
type PolicyData = ChannelData<PolicyKey> & { headings: string[]; cut: string[]; lastStep: number };

interface Run {
  name: string;
  about: string;
  origin: string;
  ending: string;
  steps: StepData[];
  state: ChannelData<StateKey>;
  checks: ChannelData<CheckKey>;
  arrows: ChannelData<ArrowKey>;
  diagrams: string[];
  cutDiagrams: string[];
  policy: PolicyData;
  access?: AccessData;
  play?: Play;
}

interface Field {
  name: string;
  label: string;
  type: string;
  /** The enum or universe to choose from; empty where the value is typed. */
  domain: string;
  many: boolean;
  wildcard: boolean;
  read: boolean;
}

interface Operation {
  name: string;
  kind: "change" | "input" | "request";
  own: boolean;
  sentence: string;
  about: string;
  fields: Field[];
  draws: string[];
  offers: string[];
}

type Choice = [id: string, label: string, shape: End[1]];

interface Play {
  revision: number;
  operations: Operation[];
  choices: Record<string, Choice[]>;
  titles: Record<number, string>;
  warnings: string[][];
  canUndo: boolean;
  canStep: boolean;
  file: string;
}

interface Reply {
  refused?: string;
  run?: Run;
  saved?: { file: string; text: string; notes: string[] };
}

interface View {
  title: string;
  node: HTMLElement;
  show(step: number): void;
  restyle?(): void;
  close?(): void;
}

type Child = Node | string | null | undefined | false | Child[];

interface Point {
  x: number;
  y: number;
}

interface Box {
  id: string;
  name: string;
  width: number;
  height: number;
  position: Point;
}

interface Link {
  from: string;
  to: string;
  label: string;
  bend: number;
}
