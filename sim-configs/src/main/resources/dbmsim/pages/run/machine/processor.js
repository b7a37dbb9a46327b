// An MC68030: its program round the program counter, and its registers.
"use strict";

/**
 * The disassembly that each processor fetched last.
 * @type {Map<string, {asked: bigint, lines: CodeLine[]}>}
 */
const DISASSEMBLIES = new Map();

/**
 * The lines round `pc` that are at hand. Others are asked for.
 * @param {Scene} scene
 * @param {string} name
 * @param {bigint} pc
 */
function disassemblyAt(scene, name, pc) {
  const known = DISASSEMBLIES.get(name);
  if (known?.asked !== pc) {
    const asking = { asked: pc, lines: known?.lines ?? [] };
    DISASSEMBLIES.set(name, asking);
    // Without an answer, the current instruction is shown alone.
    scene.moment
      .code(name, pc)
      .catch(() => [])
      .then((lines) => {
        asking.lines = lines;
        if (lines.length > 0) {
          scene.pen.svg.dispatchEvent(new Event("stale"));
        }
      });
  }
  return known?.lines ?? [];
}

/**
 * @param {Scene} scene
 * @param {Box} box
 * @param {string} name
 */
function drawProgram(scene, box, name) {
  const pc = scene.moment.value(`${name}.pc`) ?? 0n;
  const lines = disassemblyAt(scene, name, pc);
  const current = lines.findIndex((line) => line.address === Number(pc));
  const hex = (/** @type {bigint | number} */ address) => address.toString(16).padStart(6, "0");
  const width = d3.max(lines, (line) => line.symbol.length) ?? 0;
  const texts =
    current < 0
      ? [`${hex(pc)}  ${scene.moment.text(`${name}.pc`)}`]
      : lines.map((line) => `${hex(line.address)}  ${line.symbol.padEnd(width)}  ${line.text}`);
  scene.listing(box, texts, Math.max(0, current), `${name}.pc`);
}

/**
 * @param {Scene} scene
 * @param {Box} box
 * @param {string} name
 */
function drawRegisters(scene, box, name) {
  const columns = columnsOf({ ...box, h: 17 }, 4, 4);
  const draw = (/** @type {string} */ register, /** @type {number} */ column, /** @type {number} */ row) => {
    const cell = { ...columns[column], y: box.y + 19 * row };
    scene.pen.rect(cell, "part");
    scene.field(inset(cell, 4, 0), register, `${name}.${register}`);
  };
  d3.range(16).forEach((n) => draw("da"[n >> 3] + (n & 7), n >> 2, n & 3));
  draw("sr", 0, 4);
  const flags = scene.has(`${name}.sr`) ? ["Extend", "Negative", "Zero", "Overflow", "Carry"] : [];
  columnsOf({ ...columns[1], y: box.y + 19 * 4 }, flags.length, 2).forEach((cell, n) => {
    const set = (scene.number(`${name}.sr`) >> (4 - n)) & 1;
    scene.pen.rect(cell, set ? "part busy" : "part");
    scene.pen.centre(cell, "XNZVC"[n], { size: 10, kind: set ? "title" : "label", tip: `${flags[n]} flag: ${set}` });
  });
}

/** @type {Drawing} */
const PROCESSOR_DRAWING = {
  needs: "pc",
  shows: /^(pc|sr|[ad]\d)$/,
  brief: ["pc"],
  width: 900,
  height: 93,
  draw(scene, box, { name }) {
    const registers = 420;
    drawProgram(scene, { ...box, w: box.w - registers - 12 }, name);
    drawRegisters(scene, { ...box, x: box.x + box.w - registers, w: registers }, name);
  },
};
