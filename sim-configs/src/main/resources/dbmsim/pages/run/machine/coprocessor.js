// The DBCP, after Figures 5 to 9 of Shin and Meltzer, HIMOD.
"use strict";

/**
 * A unit with registers in a row beneath its title.
 * @param {Scene} scene
 * @param {Box} box
 * @param {string} name
 * @param {[string, number][]} fields each with its width
 */
function drawUnitRegisters(scene, box, name, fields) {
  let x = box.x + 6;
  for (const [field, w] of fields) {
    scene.labelled(x, box.y + box.h - 10, field, `${name}.${field}`, w);
    x += w + 14;
  }
}

/**
 * @param {Scene} scene
 * @param {Box} box
 * @param {Figure} figure
 * @param {Set<string>} lines
 */
function drawControl(scene, box, { name, listing }, lines) {
  const port = { ...box, h: 52 };
  scene.unit(port, "Bus interface unit", lines.has("send"), "Takes the host's commands, and queues groups for it");
  drawUnitRegisters(scene, { ...port, h: 36 }, name, [
    ["command", 104],
    ["queue", 56],
    ["irq", 40],
  ]);
  drawUnitRegisters(scene, port, name, [["response", box.w - 12]]);
  const control = { ...box, y: box.y + 58, h: box.h - 58 };
  scene.unit(control, "Control unit", false, "Runs the microprogram");
  const upc = scene.number(`${name}.upc`);
  const numbered = listing.map((line, address) => `${String(address).padStart(2)} ${line.replace(/^\S+\+\d+:/, " ")}`);
  scene.listing(
    { ...inset(control, 3), y: control.y + 20, h: control.h - 20 },
    numbered,
    upc < listing.length ? upc : -1,
    `${name}.upc`,
  );
}

/** @type {Drawing} */
const COPROCESSOR_DRAWING = {
  needs: "upc",
  shows:
    /^(upc|sp|side|key|key_valid|identical|command|response|queue|irq|tuple|coders\.state|(coder|sat|hac)\d+\..*)$/,
  brief: ["upc", "key", "sp"],
  width: 1090,
  height: 226,
  draw(scene, box, figure) {
    const { name } = figure;
    const state = scene.state(name).name;
    const microinstruction = figure.listing[scene.number(`${name}.upc`)] ?? "";
    // What comes after the label and before any jump.
    const lines = new Set(microinstruction.replace(/^.*?:|\b(if|unless|goto|call)\b.*/g, "").split(/\W+/));
    const control = { ...box, w: box.w * 0.31 };
    const coder = { ...box, x: control.x + control.w + 12, w: box.w * 0.29 };
    const stack = { ...box, x: coder.x + coder.w + 22, w: box.w * 0.4 - 34 };
    drawControl(scene, control, figure, lines);

    const extractor = { ...coder, h: 36 };
    scene.unit(extractor, "Join attribute extractor", state === "extracting", "Reads a tuple's key from memory");
    drawUnitRegisters(scene, extractor, name, [
      ["tuple", 110],
      ["side", 90],
    ]);
    scene.pen.wire(`M${middleX(coder)},${box.y + 36}v10`, lines.has("hash"));
    const out = drawCoder(scene, { ...coder, y: box.y + 46, h: box.h - 46 }, figure, scene.number(`${name}.sp`) || 0);

    const code = { ...stack, x: stack.x + stack.w - 104, w: 104, h: 36 };
    const links = { ...stack, w: stack.w - 112, h: 36 };
    scene.unit(
      links,
      "Transmittal and retrieval",
      state === "linking",
      "Links tuples into the buckets of the current level, and fetches their heads",
    );
    drawUnitRegisters(scene, links, name, [["sp", 50]]);
    scene.unit(
      code,
      "Condition code",
      scene.number(`${name}.identical`) === 1,
      "1 if each HAC from the current level up has seen one address",
    );
    drawUnitRegisters(scene, code, name, [["identical", 92]]);
    const y = drawStack(scene, { ...stack, y: box.y + 42, h: box.h - 42 }, figure, lines);
    const hashing = scene.state(`${name}.coders`).kind === "busy";
    scene.pen.wire(`M${out.x},${out.y}H${stack.x - 11}V${y}H${stack.x}m-5,-4l5,4l-5,4`, hashing);
  },
};
