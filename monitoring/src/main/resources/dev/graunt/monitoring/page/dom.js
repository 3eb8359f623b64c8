// Elements. Every string becomes a text node, so a name or a reason is never read as markup.
/** @import { Child } from "./types.js" */
import { words } from "./format.js";

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string | number | boolean | null | undefined | ((event: any) => unknown)>} attributes
 *   a function listens to the event of that name
 * @param {Child[]} children
 */
export function h(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name, value);
    else if (value != null && value !== false) element.setAttribute(name, value === true ? "" : String(value));
  }
  element.append(...nodes(children));
  return element;
}

/** @param {unknown} child @returns {(Node | string)[]} */
export function nodes(child) {
  if (Array.isArray(child)) return child.flatMap(nodes);
  if (child == null || child === false) return [];
  return [child instanceof Node ? child : String(child)];
}

/** @param {string} classes @param {Child[]} children */
export function box(classes, ...children) {
  return h("div", { class: classes }, children);
}

/** @param {Child[]} children */
export function muted(...children) {
  return h("span", { class: "muted" }, children);
}

/** @param {Child} title @param {Child} note @param {Child[]} children */
export function card(title, note, ...children) {
  const header = h("header", {}, h("h2", {}, title), note ? h("p", { class: "muted" }, note) : null);
  return h("section", { class: "card" }, header, children);
}

/** @param {string} label @param {Child} value @param {Child} note */
export function tile(label, value, note, tone = "") {
  return box(`tile ${tone}`, muted(label), h("strong", {}, value), muted(note));
}

/** @param {string} title @param {Child[]} explanation */
export function empty(title, ...explanation) {
  return box("card empty", h("h2", {}, title), h("p", { class: "muted" }, explanation));
}

/** @type {Record<string, string[]>} */
const TONES = {
  good: ["published", "approved", "pass", "high", "refresh", "converged"],
  warn: ["held", "warn", "warning", "medium", "stalled", "too-few-years"],
  bad: ["failed", "hold", "critical", "low", "invalid", "not-converged"],
};

/** A status as a coloured word. @param {string} status */
export function pill(status, text = words(status)) {
  return h("span", { class: `pill ${Object.keys(TONES).find((tone) => TONES[tone].includes(status)) ?? ""}` }, text);
}

/** @param {Child[]} items */
export function list(items) {
  if (items.length < 2) return items.map((item) => h("p", {}, item));
  return h(
    "ul",
    {},
    items.map((item) => h("li", {}, item)),
  );
}

/** Pairs of a name and a value; a pair without a value is left out. @param {[string, Child][]} pairs */
export function facts(pairs) {
  const present = pairs.filter(([, value]) => nodes(value).some((node) => node !== ""));
  return h(
    "dl",
    {},
    present.map(([name, value]) => [h("dt", {}, name), h("dd", {}, value)]),
  );
}

/**
 * @template Row
 * @typedef {[title: string, cell: (row: Row) => Child, kind?: "number" | "centred" | "prose"]} Column
 */

/**
 * @template Row
 * @param {Row[]} rows
 * @param {Column<Row>[]} columns
 */
export function table(rows, columns) {
  const head = h(
    "tr",
    {},
    columns.map(([title, , kind]) => h("th", { scope: "col", class: kind }, title)),
  );
  const body = rows.map((row) =>
    h(
      "tr",
      {},
      columns.map(([, cell, kind]) => h("td", { class: kind }, cell(row))),
    ),
  );
  return box("scroll", h("table", {}, h("thead", {}, head), h("tbody", {}, body)));
}

/**
 * @param {string} label
 * @param {(string | number | [string | number, string])[]} options values, or pairs of a value and its text
 * @param {string | number} chosen
 * @param {(value: string) => void} onChoice
 */
export function select(label, options, chosen, onChoice) {
  const items = options
    .map((option) => (Array.isArray(option) ? option : [option, option]))
    .map(([value, text]) => h("option", { value, selected: String(value) === String(chosen) }, text));
  const menu = h("select", { "data-focus": label, change: (event) => onChoice(event.target.value) }, items);
  return h("label", { class: "inline" }, label, menu);
}

/** Swaps an element's content, and gives the keyboard back to the control that had it. @param {Element} parent @param {Child} content */
export function replace(parent, content) {
  const before = document.activeElement;
  const key = parent.contains(before) && before ? focusKey(before) : null;
  parent.replaceChildren(...nodes(content));
  const after = key && [...parent.querySelectorAll("a, [data-focus]")].find((element) => focusKey(element) === key);
  if (after instanceof HTMLElement) after.focus({ preventScroll: true });
  if (before instanceof HTMLInputElement && after instanceof HTMLInputElement) {
    after.value = before.value;
    after.setSelectionRange(before.selectionStart, before.selectionEnd);
  }
}

/** @param {Element} element */
function focusKey(element) {
  return element.getAttribute("data-focus") ?? element.getAttribute("href");
}
