// Questions to the server of `dbmsim view`, with their progress and Cancel.
"use strict";

/** An answer that comes sooner shows no progress, and is not worth cancelling. */
const PATIENCE_MS = 300;
const HTTP = { ok: 200, forbidden: 403, cancelled: 409, unreachable: 0 };

/**
 * @param {string} name
 * @param {Record<string, string | number>} [given]
 * @returns {Promise<{status: number, body: any}>}
 */
async function request(name, given = {}) {
  const query = new URLSearchParams(Object.entries(given).map(([key, value]) => [key, String(value)]));
  const reply = await fetch(`api/${name}?${query}`, { method: name === "cancel" ? "POST" : "GET" })
    .then(async (response) => ({ status: response.status, body: await response.json() }))
    .catch(() => ({ status: HTTP.unreachable, body: {} }));
  // A later server on the same port refuses this page's token.
  d3.select("#gone").property("hidden", reply.status !== HTTP.unreachable && reply.status !== HTTP.forbidden);
  return reply;
}

/** Questions of one kind, of which only the latest matters. One at a time is with the server. */
class Channel {
  /** @type {Channel[]} */
  static all = [];

  /** @type {symbol | null} The question whose answer is awaited. */
  wanted = null;

  /** @type {{question: symbol, since: number, landed: Promise<void>} | null} */
  flight = null;

  /**
   * @param {string} doing what to call the wait
   * @param {{resumes: boolean}} work whether the server, if it is interrupted, goes on from where it was
   */
  constructor(doing, { resumes }) {
    this.doing = doing;
    this.resumes = resumes;
    Channel.all.push(this);
  }

  /**
   * The answer. There is none if a later question took its place, or it was dropped or refused.
   * @template {keyof Answers} Name
   * @param {Name} name
   * @param {Record<string, string | number>} [given]
   * @returns {Promise<Answers[Name] | undefined>}
   */
  async ask(name, given) {
    const question = Symbol(name);
    this.want(question);
    while (this.flight) {
      await this.flight.landed;
    }
    while (this.wanted === question) {
      const reply = request(name, given);
      this.flight = { question, since: performance.now(), landed: reply.then(() => void (this.flight = null)) };
      watchProgress();
      const { status, body } = await reply;
      // The server cancels all questions at once, so one that is still wanted is put again.
      if (this.wanted === question && status !== HTTP.cancelled) {
        this.want(null);
        if (status === HTTP.ok) {
          return body;
        }
        // The page has fields where the command has flags.
        say(body.error?.replace(/^--\w+: /, "") ?? "");
      }
    }
    return undefined;
  }

  drop() {
    this.want(null);
  }

  /** @param {symbol | null} question */
  want(question) {
    this.wanted = question;
    const busy = Channel.all.some((channel) => channel.wanted);
    d3.select("#dock").attr("aria-busy", busy);
    if (!busy) {
      d3.select("#progress").property("hidden", true);
    }
  }

  isSlow() {
    return this.flight !== null && performance.now() - this.flight.since > PATIENCE_MS;
  }
}

let watchingProgress = false;

/** While questions are out: shows how far the slow ones are, and stops those that nobody awaits. */
async function watchProgress() {
  if (watchingProgress) {
    return;
  }
  watchingProgress = true;
  while (Channel.all.some((channel) => channel.flight)) {
    await new Promise((resolve) => setTimeout(resolve, PATIENCE_MS / 2));
    const abandoned = Channel.all.some((channel) => channel.isSlow() && channel.flight?.question !== channel.wanted);
    const costly = Channel.all.some((channel) => !channel.resumes && channel.flight?.question === channel.wanted);
    if (abandoned && !costly) {
      await request("cancel");
    } else {
      await showProgress();
    }
  }
  watchingProgress = false;
}

async function showProgress() {
  const awaited = () => Channel.all.find((channel) => channel.wanted && channel.isSlow());
  const { cycle = 0, target = 0 } = awaited() ? (await request("progress")).body : {};
  const channel = awaited();
  const box = d3.select("#progress").property("hidden", !channel);
  box.select("span").text(`${channel?.doing ?? ""}${target ? `: cycle ${grouped(cycle)} of ${grouped(target)}` : ""}`);
  box.select("progress").attr("value", target ? cycle / target : null);
}

/** Gives up every question. */
function cancelAll() {
  if (Channel.all.some((channel) => channel.wanted)) {
    Channel.all.forEach((channel) => channel.drop());
    say("Cancelled.");
    request("cancel");
  }
}

d3.select("#progress button").on("click", cancelAll);
