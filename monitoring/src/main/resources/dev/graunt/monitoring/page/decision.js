// The answers to a held refresh. The dialog lives outside the view, so a live update does not take it away.
/** @import { Child, Refresh } from "./types.js" */
import { ApiError, call, explain, hasToken, keepToken, recall, remember } from "./api.js";
import { box, h } from "./dom.js";
import { yearRuns } from "./format.js";

const NAME = "graunt.name";
const TOAST_MS = 8000;
export const toast = h("div", { class: "toast", role: "status" });
let toastTimer = 0;

/** Says something for a few seconds. @param {string} text */
export function announce(text) {
  toast.textContent = text;
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => toast.replaceChildren(), TOAST_MS);
}

/** @param {string} label @param {Child} control @param {string} [hint] */
function field(label, control, hint) {
  return h("label", {}, label, control, hint && h("span", { class: "muted small" }, hint));
}

export function tokenField() {
  const input = h("input", { name: "token", type: "password", autocomplete: "off" });
  return {
    input,
    label: field(
      "Token",
      input,
      "It is in the file named token in the service's data folder, or your operator has it.",
    ),
  };
}

/**
 * @typedef {object} Choice
 * @property {string} verb
 * @property {string} action the end of its route
 * @property {string} effect
 * @property {{ years: string, question: string }} [treats] for a choice that treats some years
 */

/** @param {Refresh} refresh */
export function actions(refresh) {
  const { lineage, shockYears, proposedOverlay, settings } = refresh;
  const years = yearRuns(shockYears.length ? shockYears : [lineage.lastYear]);
  const cleared = shockYears.length ? ` ${years} will not hold a scale again.` : "";
  const overlaid = settings["overlay-years"]
    ? ` Any that lie under the overlay on ${settings["overlay-years"]} leave it.`
    : "";
  const restart = "A new refresh starts, and is checked like any other.";
  /** @param {Choice} choice */
  const button = (choice, primary = false) =>
    h(
      "button",
      { "data-focus": choice.action, class: primary && "primary", click: () => ask(refresh, choice) },
      choice.verb,
      choice.treats && ` ${choice.treats.years}`,
    );
  return box(
    "row",
    proposedOverlay &&
      button(
        {
          verb: "Overlay",
          action: "overlay-years",
          effect: `The excess of these years is kept apart from the trend, and fades afterwards. ${restart}`,
          treats: { years: proposedOverlay, question: `Put an overlay on ${lineage.series}` },
        },
        true,
      ),
    button({
      verb: "Exclude",
      action: "exclude-years",
      effect: `The years get no weight from now on.${overlaid} ${restart}`,
      treats: { years, question: `Exclude years from ${lineage.series}` },
    }),
    button({
      verb: "Approve",
      action: "approve",
      effect: `Its scale is published and becomes the one that valuations use.${cleared}`,
    }),
    button({
      verb: "Reject",
      action: "reject",
      effect:
        "Its scale is never published. If it came from a change of settings, that is undone: the settings of the current scale come back. The data stay, so the next refresh may be held for the same reason.",
    }),
  );
}

/** @param {Refresh} refresh @param {Choice} choice */
function ask({ lineage }, { verb, action, effect, treats }) {
  const years = h("input", { name: "years", value: treats?.years, required: true });
  const reason = h("textarea", { name: "reason", rows: 3, maxlength: 2000, required: true, autofocus: true });
  const by = h("input", { name: "by", value: recall(NAME), maxlength: 200, required: true });
  const token = tokenField();
  token.label.hidden = hasToken();
  const fault = h("p", { class: "fault", role: "alert" });
  const submit = h("button", { type: "submit", class: "primary" }, verb);

  /** @param {Event} event */
  async function send(event) {
    event.preventDefault();
    submit.disabled = true;
    remember(NAME, by.value);
    if (!token.label.hidden) keepToken(token.input.value);
    try {
      const path = `series/${encodeURIComponent(lineage.series)}/refreshes/${lineage.refresh}/${action}`;
      const answer = await call(path, { reason: reason.value, by: by.value, years: treats ? years.value : null });
      dialog.close();
      announce(answer.message);
    } catch (error) {
      const locked = error instanceof ApiError && error.status === 401;
      fault.textContent = locked ? "The service does not know this token." : explain(error);
      if (locked) token.label.hidden = false;
    } finally {
      submit.disabled = false;
    }
  }

  /** @type {HTMLDialogElement} */
  const dialog = h(
    "dialog",
    { "aria-labelledby": "question", close: () => dialog.remove() },
    h(
      "form",
      { class: "stack", submit: send },
      h("h2", { id: "question" }, treats?.question ?? `${verb} refresh ${lineage.refresh} of ${lineage.series}`),
      h("p", { class: "muted" }, effect),
      treats && field("Years", years),
      field("Reason", reason, "It is recorded with your name."),
      field("Your name", by),
      token.label,
      fault,
      box("row", box("row end", h("button", { type: "button", click: () => dialog.close() }, "Cancel"), submit)),
    ),
  );
  document.body.append(dialog);
  dialog.showModal();
}
