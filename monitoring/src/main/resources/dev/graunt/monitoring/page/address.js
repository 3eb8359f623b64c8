// A view's address is the fragment: a path, and a query with the choices made in it.

export function currentAddress() {
  const [path, query] = location.hash.replace(/^#\/?/, "").split("?");
  return { path: path.split("/").filter(Boolean).map(decode), query: new URLSearchParams(query) };
}

/** @param {string} part */
function decode(part) {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}

/** @param {string} id */
export function seriesAddress(id, rest = "") {
  return `#/series/${encodeURIComponent(id)}${rest && "/"}${rest}`;
}

/** Puts choices in the address without a new entry in the history. @param {Record<string, string>} changes */
export function amendAddress(changes) {
  const { path, query } = currentAddress();
  for (const [name, value] of Object.entries(changes)) {
    if (value === "") query.delete(name);
    else query.set(name, value);
  }
  const choices = query.toString();
  history.replaceState(null, "", `#/${path.map(encodeURIComponent).join("/")}${choices && "?"}${choices}`);
}
