// What joins the modules: a ring with the tuples in its slots, or a bus with its lines.
"use strict";

/**
 * A curve from a slot to the near edge of a module.
 * @param {Box} slot
 * @param {Box} module
 * @param {number} across where on the edge, from 0 to 1
 */
function linkTo(slot, module, across) {
  const up = module.y < slot.y;
  const [x0, y0] = [slot.x + slot.w * across, up ? slot.y : slot.y + slot.h];
  const [x1, y1] = [module.x + module.w * across, up ? module.y + module.h : module.y];
  const y = (y0 + y1) / 2;
  return { d: `M${x0},${y0}C${x0},${y} ${x1},${y} ${x1},${y1}`, head: `M${x1},${y1}l-4,${up ? 6 : -6}h8z` };
}

/**
 * @param {Scene} scene
 * @param {Box} slot
 * @param {string} channel
 * @param {Map<string, Box>} places
 */
function drawSlot(scene, slot, channel, places) {
  const { pen } = scene;
  const state = scene.state(channel);
  if (state.kind !== "busy" || !scene.has(`${channel}.from`)) {
    pen.rect(slot, `slot ${state.kind}`, { tip: state.tip });
    return;
  }
  const [from, to, key] = ["from", "to", "key"].map((signal) => scene.characters(`${channel}.${signal}`));
  const tag = scene.number(`${channel}.tag`);
  // Only a bank that serves a visit sends a tuple as one of a bucket.
  const bucket = scene.has(`${from}.planned`) && scene.has(`${to}.bucket`) ? scene.number(`${from}.bucket`) : 0;
  const hashed = scene.number(`${channel}.key`) ? TAG_FILLS[tag % TAG_FILLS.length] : UNHASHED_FILL;
  const fill = bucket ? bucketFill(bucket) : hashed;
  const stroke = d3
    .hcl(fill)
    .darker(bucket ? 0.3 : 0.9)
    .formatHex();
  const tuple = `${key && `\nkey ${key}, tag ${tag}`}${bucket ? `, bucket ${bucket}` : ""}`;
  const tip = `${channel}: from ${from} to ${to}${tuple}`;
  for (const [name, across] of /** @type {const} */ ([
    [from, 0.35],
    [to, 0.65],
  ])) {
    const module = places.get(name);
    if (module) {
      const { d, head } = linkTo(slot, module, across);
      pen.shape("path", { d, class: "link", stroke, tip });
      if (name === to && module.w > 16) {
        pen.shape("path", { d: head, fill: stroke });
      }
    }
  }
  pen.rect(slot, "tuple", { fill, stroke, tip });
  pen.centre(slot, key, { kind: `mono ${inkOn(fill)}`, tip });
}

/**
 * @param {Scene} scene
 * @param {Box} box
 * @param {Figure} ring
 * @param {Map<string, Box>} places
 */
function drawRing(scene, box, { name, size }, places) {
  scene.pen.rect(box, "loop", { rx: box.h / 2, tip: `${name}: a slot for each of ${count(size, "channel")}` });
  scene.pen.shape("path", {
    d: `M${box.x + 20},${box.y - 4}l8,4l-8,4zM${box.x + box.w - 20},${box.y + box.h - 4}l-8,4l8,4z`,
    class: "pointer",
  });
  const pitch = (box.w - 40) / size;
  columnsOf(inset(box, 20, 4), size).forEach((cell, n) =>
    drawSlot(
      scene,
      inset(cell, Math.max(Math.min(4, pitch / 10), (pitch - 130) / 2), 0),
      `${name}.channel${n}`,
      places,
    ),
  );
}

/**
 * Each of the block's parts is a bus of its own.
 * @param {Scene} scene
 * @param {Box} box
 * @param {Module} module
 */
function drawBus(scene, box, module) {
  const { pen } = scene;
  const names = module.parts.length ? module.parts.map((unit) => unit.part) : [module.name];
  const several = names.length > 1;
  if (several) {
    pen.rect(box, "trunk", { tip: module.caption });
  }
  columnsOf(several ? inset(box, 3) : box, names.length, 3).forEach((bar, n) => {
    const name = names[n];
    const state = scene.state(name);
    const y = middleY(bar);
    const end = bar.x + bar.w - 4;
    const bucket = scene.number(`${name}.bucket`);
    pen.rect(bar, `${several ? "chip" : "trunk"} ${state.kind}`, {
      tip: `${state.tip}\n${module.caption}`,
      style: bucket ? `stroke: ${bucketFill(bucket)}` : undefined,
    });
    let x = bar.x + 8;
    x += pen.text(x, y, name, { kind: "name", room: end - x, tip: module.caption }) + 14;
    const used = scene.value(x, y, `${name}.state`, { kind: `state ${state.kind}`, room: end - x, tip: state.tip });
    x += used && Math.max(several ? 56 : 110, used) + 6;
    for (const signal of scene.moment.names.filter((each) => each.startsWith(`${name}.`) && !each.endsWith(".state"))) {
      const label = signal.slice(name.length + 1);
      const w = pen.width(label, 10) + 6 + pen.width(scene.moment.text(signal) ?? "", 11, "mono");
      if (x + w < end) {
        scene.labelled(x, y, label, signal, Infinity);
      }
      x += w + (several ? 8 : 24);
    }
  });
}

/**
 * Whether a bus carries a transfer of a module. A memory has no part, and answers all but coprocessor cycles.
 * @param {Scene} scene
 * @param {Module} bus
 * @param {Module} module
 */
function isOnBus(scene, bus, module) {
  const isMaster = (/** @type {string} */ name) => STATES_OF.has(name);
  return bus.parts.some(({ part }) => {
    const master = scene.state(part).name;
    const passive = module.parts.length === 0 && isMaster(master) && scene.number(`${part}.fc`) < 7;
    return master === module.name || passive;
  });
}
