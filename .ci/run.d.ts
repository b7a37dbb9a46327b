// What the checked scripts of a run's page find there: its data, and the names of the unchecked scripts.

// Diagram.java
interface DiagramUnit {
  label: string;
  part: string;
  states: string[];
}
interface DiagramBlock {
  name: string;
  caption: string;
  units: DiagramUnit[];
}
interface DiagramTier {
  shape: "modules" | "bus" | "ring" | "control";
  title: string;
  blocks: DiagramBlock[];
}

// Figure.java
interface Figure {
  kind: "processor" | "coprocessor" | "ring" | "bank" | "sorter" | "disk";
  name: string;
  size: number;
  listing: string[];
}

// Activity.java
interface StateLabel {
  name: string;
  kind: "busy" | "waiting" | "idle";
  description: string;
}
interface Lane {
  name: string;
  state_set: number;
  cycles: number[];
  shares: string[];
  buckets: number[];
}
interface Activity {
  from: number;
  to: number;
  bin_cycles: number;
  bins: number;
  state_sets: StateLabel[][];
  parts: Lane[];
}

// Waveform.java
interface Track {
  name: string;
  width: number;
  description: string;
  notation: string;
  names: Record<string, string>;
  changes: string;
}
interface WaveformData {
  from: number;
  to: number;
  cut: boolean;
  signals_left_out: number;
  signals: Track[];
}

// Report.java
declare const DATA: {
  live: boolean;
  subject: {
    machine: string;
    workload: string;
    sql: string | null;
    folder: string;
    diagram: { tiers: DiagramTier[] };
    ending: {
      cycles: number;
      load_cycles: number;
      rows: number;
      verified: boolean;
      operators: { name: string; depth: number; rows: number; from: number; to: number }[];
    } | null;
  };
  clock_hz: number;
  clock: string;
  activity: Activity;
  figures: Figure[];
  waveforms: WaveformData[];
};

// parts.js
interface PartState extends StateLabel {
  colour: string;
  cycles: number;
  shares: string;
}
interface Part {
  name: string;
  family: string;
  buckets: number[];
  states: PartState[];
}
declare const ACTIVITY: Activity;
declare const SPAN: number;
declare const PARTS: Map<string, Part>;
declare const TIERS: DiagramTier[];
declare const FAMILIES: Part[][];
declare function familyOf(name: string): string;
declare function isWithin(name: string, scope: string): boolean;
declare function bucketFill(bucket: number): string;
declare function familyTitle(parts: Part[]): string;

/** One instruction of a disassembly. */
interface CodeLine {
  address: number;
  symbol: string;
  text: string;
}

/** The machine at one cycle, as a drawing sees it. A signal that is not at hand is undefined. */
interface Moment {
  cycle: number;
  names: string[];
  value(name: string): bigint | undefined;
  text(name: string): string | undefined;
  /** The instructions round an address of a part's program, as far as they are known. */
  code(part: string, address: number | bigint): Promise<CodeLine[]>;
}
