// The dashboard: it draws the view that the address names, and again whenever the service has read something new.
/** @import { Child, Choices, Series, Status } from "./types.js" */
import { amendAddress, currentAddress } from "./address.js";
import { ApiError, call, explain, hasToken, keepToken } from "./api.js";
import { syncCharts } from "./chart.js";
import { toast, tokenField } from "./decision.js";
import { box, empty, h, replace } from "./dom.js";
import { number, words } from "./format.js";
import { alertsPath, alertsView, serviceView } from "./operations.js";
import { overview } from "./overview.js";
import { seriesPage } from "./series.js";

const POLL_MS = 2000;

const main = h("main", { class: "stack", tabindex: -1 }, empty("Loading…"));
const pulse = h("a", { class: "pulse", href: "#/service" });
const outage = h("div", { class: "outage", role: "alert" });
const sections = [
  h("a", { href: "#/" }, "Series"),
  h("a", { href: "#/alerts" }, "Alerts"),
  h("a", { href: "#/service" }, "Service"),
];

/** @type {Status | null} */
let status = null;
/** What the view on the page was drawn from; empty when it must be drawn again. */
let shown = "";
/** Counts the drawings, so that a slow one cannot replace a later one. */
let drawings = 0;

/** Answers that are kept for as long as a version lasts. */
function cache() {
  /** @type {Map<string, Promise<any>>} */
  const answers = new Map();
  let kept = "";
  return (/** @type {string} */ version, /** @type {string} */ path) => {
    if (version !== kept) answers.clear();
    kept = version;
    const answer = answers.get(path) ?? call(path);
    answers.set(path, answer);
    answer.catch(() => answers.delete(path));
    return answer;
  };
}
const ofService = cache();
const ofSeries = cache();

/** @param {Status} now @returns {Promise<{ title: string, version: string, draw: () => Child | Promise<Child> }>} */
async function route(now) {
  const { path, query } = currentAddress();
  const version = String(now.totals?.records);
  /** @type {Choices} */
  const choices = {
    query,
    choose: (changes) => {
      amendAddress(changes);
      draw();
    },
  };
  const get = (/** @type {string} */ resource) => ofService(version, resource);
  if (path[0] === "service") {
    const letters = now.health.up ? await get("dead-letters?order=desc").catch(() => null) : null;
    return { title: "Service", version: JSON.stringify(now), draw: () => serviceView(now, letters, choices) };
  }
  if (!now.ready)
    return {
      title: "Starting",
      version: now.health.reason,
      draw: () => empty("The service is starting", explain(now.health.reason || "it is reading its history")),
    };
  if (path.length === 0)
    return { title: "Series", version, draw: async () => overview(await get("series?waiting=true"), choices) };
  if (path[0] === "alerts")
    return { title: "Alerts", version, draw: async () => alertsView(await get(alertsPath(query)), choices) };
  if (path[0] !== "series" || !path[1]) throw new ApiError(404, "there is no such page");
  const base = `series/${encodeURIComponent(path[1])}`;
  /** @type {Series} */
  const series = await get(base);
  const own = `${series.id} ${series.version}`;
  const context = { ...choices, series, get: (/** @type {string} */ resource) => ofSeries(own, `${base}/${resource}`) };
  return { title: series.id, version: own, draw: () => seriesPage(context, path.slice(2)) };
}

async function draw() {
  if (!status) return;
  const drawing = ++drawings;
  const address = location.hash;
  try {
    const view = await route(status);
    if (shown === `${address} ${view.version}`) return;
    const content = await view.draw();
    if (drawing !== drawings) return;
    document.title = `${view.title} · Graunt`;
    show(content, `${address} ${view.version}`);
  } catch (error) {
    if (drawing !== drawings) return;
    const missing = error instanceof ApiError && error.status === 404;
    if (!(error instanceof ApiError)) console.error(error);
    show(
      empty(
        missing ? "Not found" : "This view cannot be shown",
        explain(error),
        " ",
        missing ? h("a", { href: "#/" }, "See all series") : "The page keeps trying.",
      ),
      "",
    );
  }
}

/** @param {Child} content @param {string} from */
function show(content, from) {
  shown = from;
  replace(main, content);
  main.dataset.address = location.hash;
  syncCharts();
  const section = Math.max(0, ["series", "alerts", "service"].indexOf(currentAddress().path[0]));
  sections.forEach((link, i) =>
    i === section ? link.setAttribute("aria-current", "page") : link.removeAttribute("aria-current"),
  );
}

/** @returns {Promise<void>} once a token has been entered */
function signIn() {
  return new Promise((resolve) => {
    const token = tokenField();
    const submit = (/** @type {Event} */ event) => {
      event.preventDefault();
      keepToken(token.input.value);
      resolve();
    };
    const fault =
      hasToken() && h("p", { class: "fault" }, "The service does not know the token that this browser has.");
    show(
      box(
        "card empty",
        h(
          "form",
          { class: "stack", submit },
          h("h1", {}, "Sign in"),
          token.label,
          fault,
          h("button", { class: "primary" }, "Open the dashboard"),
        ),
      ),
      "",
    );
    token.input.focus();
  });
}

/** @param {boolean} up @param {string} text @param {string} [warning] */
function showPulse(up, text, warning = "") {
  pulse.dataset.up = String(up);
  pulse.textContent = text;
  if (outage.textContent !== warning) replace(outage, warning && box("banner bad", warning));
}

async function poll() {
  try {
    if (!document.hidden || !status) {
      /** @type {Status} */
      const now = await call("status");
      status = now;
      const { up, state, reason } = now.health;
      // A rebalance passes in seconds, and deserves no banner.
      const stopped = !up && now.ready && state !== "REBALANCING";
      showPulse(
        up,
        up ? (now.overdue ? `Live, ${number(now.overdue.count)} overdue` : "Live") : words(state.toLowerCase()),
        stopped ? `The service is not running. ${reason && explain(reason)}` : "",
      );
      await draw();
    }
  } catch (error) {
    if (error instanceof ApiError && error.status === 401) {
      status = null;
      await signIn();
      return poll();
    }
    showPulse(false, "No connection", `${explain(error)} What is shown may be out of date; the page keeps trying.`);
  }
  setTimeout(poll, POLL_MS);
}

/** Keeps a token that came in the address, and takes it out of the address. */
function takeToken() {
  const token = new URLSearchParams(location.hash.slice(1)).get("token");
  if (token === null) return;
  keepToken(token);
  history.replaceState(null, "", "#/");
}

addEventListener("hashchange", async () => {
  takeToken();
  await draw();
  scrollTo(0, 0);
  if (document.activeElement === document.body) main.focus({ preventScroll: true });
});
document.body.append(
  h(
    "header",
    { class: "bar" },
    h("button", { class: "skip", click: () => main.focus() }, "Skip to the content"),
    h("a", { class: "brand", href: "#/" }, "Graunt"),
    h("nav", { "aria-label": "Sections" }, sections),
    pulse,
  ),
  outage,
  main,
  toast,
);
takeToken();
poll();
