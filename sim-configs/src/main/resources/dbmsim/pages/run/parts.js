// The machine's parts with their time, in the order of the diagram.
"use strict";

const ACTIVITY = DATA.activity;
const SPAN = ACTIVITY.to - ACTIVITY.from;
const GREYS = ["#c3c8cf", "#8f97a3", "#636b78", "#dfe2e6", "#3f4650"];

const shareOfRun = (cycles) => (SPAN ? cycles / SPAN : 0);
/** A part's name with a star for each number, which copies of a device have in common. */
const familyOf = (name) => name.replace(/\d+/g, "*");
const isWithin = (name, scope) => name === scope || name.startsWith(`${scope}.`);
const bucketFill = (bucket) => PALETTE[bucket % PALETTE.length];

function colouredStates(labels) {
  let busy = 0;
  let waiting = 0;
  const next = { idle: () => "#fff", busy: () => colour(busy++), waiting: () => GREYS[waiting++ % GREYS.length] };
  return labels.map((label) => ({ ...label, colour: next[label.kind]() }));
}

const STATE_SETS = ACTIVITY.state_sets.map(colouredStates);

const PARTS = new Map(ACTIVITY.parts.map((lane) => [lane.name, {
  name: lane.name,
  family: `${familyOf(lane.name)} ${lane.state_set}`,
  buckets: lane.buckets,
  // Work first, so that it stacks from the axis.
  states: d3.sort(
    STATE_SETS[lane.state_set].map((state, i) => ({ ...state, cycles: lane.cycles[i], shares: lane.shares[i] })),
    (state) => ["busy", "waiting", "idle"].indexOf(state.kind)),
}]));

// A block that names no units gets one for each part within it.
const TIERS = DATA.subject.diagram.tiers;
for (const block of TIERS.flatMap((tier) => tier.blocks)) {
  if (block.units.length === 0) {
    block.units = [...PARTS.keys()]
      .filter((name) => isWithin(name, block.name))
      .map((name) => ({ label: name.slice(block.name.length + 1), part: name, states: [] }));
  }
}

/** Copies of one device, as lists of parts. */
const FAMILIES = d3.groups(
  new Set(TIERS.flatMap((tier) => tier.blocks).flatMap((block) => block.units).map((unit) => PARTS.get(unit.part))),
  (part) => part.family).map(([, parts]) => parts);

const familyTitle = (parts) => (parts.length > 1 ? familyOf(parts[0].name) : parts[0].name);
