// What the page has to tell, at the foot of the controls.
"use strict";

/** The run's folder, quoted for a shell. A report finds it from its own address. */
function runFolder() {
  const here = decodeURIComponent(location.pathname).replace(/\/[^/]*$/, "").replace(/^\/(?=\w:)/, "");
  const folder = DATA.subject.folder || (location.protocol === "file:" ? here : "DIR");
  return /^[\w./:-]+$/.test(folder) ? folder : `'${folder.replaceAll("'", "'\\''")}'`;
}

/**
 * Shows a message until the user's next move.
 * @param {string} message
 */
function say(message) {
  d3.select("#message").text(message);
}

for (const move of ["mousedown", "keydown", "popstate"]) {
  addEventListener(move, (event) => {
    // A message may be selected and copied.
    const copying = event instanceof KeyboardEvent && (event.ctrlKey || event.metaKey);
    if (!copying && event.target !== document.getElementById("message")) {
      say("");
    }
  }, { capture: true });
}

d3.selectAll(".view-command").text(`dbmsim view ${runFolder()}`);
