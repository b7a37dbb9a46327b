// The types that the scripts of a run's page share among themselves.

/** From the first cycle up to, but without, the second. */
type Cycles = [number, number];

type Direction = "forward" | "back";

/** Where a step or a search ends, if anywhere. */
interface Stop {
  cycle: number | null;
}

/** What Api.java answers to each question. */
interface Answers {
  activity: Activity;
  window: WaveformData;
  values: { cycle: number; values: Record<string, { hex: string; text: string }> };
  step: Stop;
  find: Stop;
  path: {
    cycles: number;
    path: { part: string; state: string; cycles: number; description: string }[];
    parameters: { key: string; value: string; cycles: number }[];
    overlay: { from: number; to: number; part: string; state: string }[];
  };
  follow: {
    operators: { title: string; sources: number; targets: number; results: number; tuples: { name: string; description: string }[] }[];
    steps: { cycle: number; part: string; tuple: string; text: string }[];
    cut: boolean;
  };
}

/** Gives a run's cycles. An answer is undefined if it is no longer wanted, or failed and the user was told. */
interface Source {
  /** The cycles that can be had without a gap, at or nearest to one. */
  extent(cycle: number): Cycles;
  moment(cycle: number): Promise<Moment | undefined>;
  /** At least the signals that have one of the words in their names, for as much of the range as there is room. */
  trace(cycle: number, range: Cycles, words: string[]): Promise<Trace | undefined>;
  /** An empty part means any. The words choose the signals whose changes count. */
  step(
    cycle: number,
    by: { unit: "change" | "microinstruction" | "instruction"; part: string; words: string[] },
    direction: Direction,
  ): Promise<Stop | undefined>;
}

/** The names are those in the URL. */
interface View {
  /** The cursor. */
  cycle: number;
  /** The cycles of the timelines. */
  range: Cycles;
  /** The cycles of the waveform. */
  wave: Cycles;
  signals: string;
  step: string;
  when: string;
  path: boolean;
  key: string;
  buckets: boolean;
  /** Whether the timeline has all parts, or the main ones. */
  parts: boolean;
}

interface Zoom {
  range(): Cycles;
  all(): Cycles;
  to(range: Cycles, gesture?: string): void;
}

/** The place of one row on a canvas. */
interface Band {
  context: CanvasRenderingContext2D;
  x: d3.ScaleLinear<number, number>;
  width: number;
  top: number;
  height: number;
}

interface ViewerOptions<Row> {
  zoom: Zoom;
  labelWidth: number;
  rowHeight: number;
  /** It has no axis of time, and the wheel alone zooms it. */
  compact?: boolean;
  paint(band: Band, row: Row): void;
  onHover?(cycle: number, row: Row | undefined, x: Band["x"]): void;
  /** Called when it is scrolled into sight. */
  onSight?(): void;
  /** The cycle that a click near this one means. */
  snap?(cycle: number, row: Row | undefined, x: Band["x"]): number;
}

/** Something that is laid over the timelines. */
interface Overlay {
  name: string;
  /** The parts that it touches. */
  parts: Set<string>;
  /** Paints its own row. */
  paint(band: Band): void;
  /** Marks the row of some parts. */
  mark(band: Band, parts: Set<string>): void;
  snap?(cycle: number, x: Band["x"]): number | undefined;
  describe(cycle: number): string;
}
