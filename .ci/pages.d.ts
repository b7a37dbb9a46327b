// What the checked scripts find on any page: the names of the shared scripts before them.
import type * as D3 from "d3";

declare global {
  type Drawn<E extends D3.BaseType> = D3.Selection<E, unknown, HTMLElement, unknown>;
  type Parent = Drawn<HTMLDivElement>;

  // format.js
  const PALETTE: string[];
  function colour(n: number): string;
  function grouped(n: number): string;
  function percent(share: number): string;
  function count(n: number, thing: string): string;
  function timeUnit(seconds: number): [string, number];
  function duration(seconds: number): string;
  function legend(
    parent: D3.Selection<any, any, any, any>,
    entries: { colour: string; text: string; title?: string }[],
  ): void;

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
