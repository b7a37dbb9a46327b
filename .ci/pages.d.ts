// What the checked scripts find on their page: its data, and the names of the scripts before them.
import type * as D3 from "d3";

declare global {
  type Drawn<E extends D3.BaseType> = D3.Selection<E, unknown, HTMLElement, unknown>;
  type Parent = Drawn<HTMLDivElement>;

  // The records of SensitivityReport.java.
  interface Tornado {
    label: string;
    baseline: string | null;
    value: number;
    least: number;
    most: number;
    bars: { assumption: string; halved: number | null; doubled: number | null }[];
  }
  const DATA: {
    sensitivity: {
      contests: { title: string; verdict: string; tornadoes: Tornado[] }[];
      remarks: string[];
    } | null;
  };

  // format.js
  const PALETTE: string[];
  function duration(seconds: number): string;

  // plot.js
  const LETTER_WIDTH: number;
  class Plot {
    constructor(
      parent: Parent,
      frame: { title: string; keys?: { name: string; colour: string }[]; left?: number; height?: number },
    );
    svg: Drawn<SVGSVGElement>;
    across: [number, number];
    up: [number, number];
    item(link: { href?: string; tip?: string }): Drawn<SVGGElement>;
    xAxis(scale: D3.ScaleLinear<number, number>, label: string, ticks?: Map<number, string>): void;
  }
}
