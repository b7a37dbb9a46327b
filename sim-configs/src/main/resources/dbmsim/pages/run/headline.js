// The result, the time and the bottleneck.
"use strict";

{
  const { machine, workload, sql, ending } = DATA.subject;
  const whole = ACTIVITY.from === 0 && ACTIVITY.to === ending?.cycles;
  const title = `${machine} ran ${workload}`;
  document.title = title;
  d3.select("#title").text(title);

  const time = (cycles) => duration(cycles / DATA.clock_hz);
  const figures = !ending ? [{ value: "No result", label: "the run stalled", alarm: true }] : [
    {
      value: count(ending.rows, "row"),
      label: ending.verified ? "result, verified" : "result, WRONG: it differs from the reference",
      alarm: !ending.verified,
    },
    { value: time(ending.cycles), label: "simulated time" },
    { value: grouped(ending.cycles), label: `cycles at ${DATA.clock}` },
  ];
  if (ending?.load_cycles > 0) {
    figures.push({ value: time(ending.load_cycles), label: "of it staging from disk" });
  }
  if (!whole) {
    figures.push({ value: `${grouped(ACTIVITY.from)} to ${grouped(ACTIVITY.to)}`, label: "the cycles on this page" });
  }
  const figure = d3.select("#figures").selectAll("div").data(figures).join("div").classed("alarm", (d) => d.alarm);
  figure.append("b").text((d) => d.value);
  figure.append("span").text((d) => d.label);

  d3.select("#bottleneck").text(DATA.bottleneck.sentence);
  d3.select("#notes").selectAll("p").data(DATA.notes).join("p").text((note) => note);

  d3.select("#sql").property("hidden", !sql).select("code").text(sql);

  const preview = DATA.preview;
  const table = d3.select("#preview").property("hidden", !preview).select("table");
  if (preview) {
    const more = preview.columns_left_out ? [`and ${grouped(preview.columns_left_out)} more`] : [];
    table.append("tr").selectAll("th").data([...preview.columns, ...more]).join("th").text((name) => name);
    for (const row of preview.rows) {
      table.append("tr").selectAll("td").data(row).join("td").text((cell) => cell);
    }
  }
}
