// Requests to the service, and the token that this browser keeps for it.
import { sentence } from "./format.js";

const TOKEN = "graunt.token";
const TIMEOUT_MS = 60_000;

export class ApiError extends Error {
  /** @param {number} status 0 when nothing answered @param {string} message */
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/** What is kept for this visit alone, where the browser refuses storage. @type {Map<string, string>} */
const unsaved = new Map();

/** @param {string} key */
export function recall(key) {
  try {
    return localStorage.getItem(key) ?? "";
  } catch {
    return unsaved.get(key) ?? "";
  }
}

/** @param {string} key @param {string} value */
export function remember(key, value) {
  try {
    localStorage.setItem(key, value);
  } catch {
    unsaved.set(key, value);
  }
}

export function hasToken() {
  return recall(TOKEN) !== "";
}

/** @param {string} token */
export function keepToken(token) {
  // A header cannot carry other characters, and no token has them.
  remember(TOKEN, token.replace(/[^!-~]/g, ""));
}

/** @param {string} path @param {object} [body] makes it a POST */
async function request(path, body) {
  const headers = new Headers(body && { "Content-Type": "application/json" });
  if (hasToken()) headers.set("Authorization", `Bearer ${recall(TOKEN)}`);
  const response = await fetch(`api/${path}`, {
    method: body ? "POST" : "GET",
    headers,
    body: body && JSON.stringify(body),
    signal: AbortSignal.timeout(TIMEOUT_MS),
  }).catch(() => {
    throw new ApiError(0, "the service does not answer");
  });
  if (!response.ok) {
    const problem = await response.json().catch(() => ({}));
    throw new ApiError(response.status, problem.error ?? `the service answered ${response.status}`);
  }
  return response;
}

/** @param {string} path @param {object} [body] makes it a POST @returns {Promise<any>} */
export async function call(path, body) {
  return (await request(path, body)).json();
}

/** Fetched and not linked to, because a link cannot carry the token. @param {string} path */
export async function download(path) {
  const response = await request(path);
  save(await response.blob(), response.headers.get("Content-Disposition")?.match(/"(.+)"/)?.[1] ?? "scale");
}

/** @param {Blob} content @param {string} name */
export function save(content, name) {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(content), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), TIMEOUT_MS);
}

/** Null in place of "there is none". @template T @param {Promise<T>} answer */
export function optional(answer) {
  return answer.catch((error) => {
    if (error instanceof ApiError && error.status === 404) return null;
    throw error;
  });
}

/** An error as a sentence. @param {unknown} error */
export function explain(error) {
  return sentence(error instanceof Error ? error.message : String(error));
}
