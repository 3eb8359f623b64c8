/** @import { Choices } from "./types.js" */
/** @import { Column } from "./dom.js" */
import { box, h, muted, table } from "./dom.js";
import { number } from "./format.js";

const PAGE = 50;

/**
 * A long table, a page at a time. The page is part of the address.
 * @template Row
 * @param {Choices} choices
 * @param {Row[]} rows
 * @param {Column<Row>[]} columns
 */
export function pagedTable({ query, choose }, rows, columns) {
  const pages = Math.ceil(rows.length / PAGE);
  const page = Math.max(1, Math.min(Math.floor(Number(query.get("page"))) || 1, pages));
  const shown = rows.slice((page - 1) * PAGE, page * PAGE);
  /** @param {string} text @param {number} to */
  const turn = (text, to) =>
    h(
      "button",
      { "data-focus": text, disabled: to < 1 || to > pages, click: () => choose({ page: String(to) }) },
      text,
    );
  const first = (page - 1) * PAGE + 1;
  return [
    table(shown, columns),
    pages > 1 &&
      box(
        "row",
        muted(`${number(first)}–${number(first + shown.length - 1)} of ${number(rows.length)}`),
        box("row end", turn("Previous", page - 1), turn("Next", page + 1)),
      ),
  ];
}
