// Talks to the service. A reply is `{answer, text}` or `{problem}`: a call never throws.

import { currentToken } from "./token.js";

const UNREACHABLE = { code: "unreachable", detail: "The service could not be reached." };

let kept = new Map();
let earlier = new Map();

export const urlOf = (operation) => new URL(`v1/${operation}`, location.origin + location.pathname).href;

export async function send({ operation, body }, signal) {
  const headers = {};
  if (body) headers["Content-Type"] = "application/json";
  if (currentToken()) headers.Authorization = `Bearer ${currentToken()}`;
  const request = { method: body ? "POST" : "GET", headers, body: JSON.stringify(body), signal };
  let response;
  try {
    response = await fetch(urlOf(operation), request);
    const text = await response.text();
    const data = JSON.parse(text);
    if (response.ok) return { answer: data, text };
    if (typeof data.detail === "string") return { problem: { ...data, status: response.status } };
  } catch {
    if (!response) return { problem: UNREACHABLE };
  }
  // A proxy in between may answer in a way of its own.
  const detail = `The answer (status ${response.status}) is not one that the service gives.`;
  return { problem: { ...UNREACHABLE, status: response.status, detail } };
}

/** Whether the same request would be refused again. */
export const isFinal = (problem) => [400, 413, 422].includes(problem.status);

/** The promised replies to these calls. Any that were asked last time are reused; the others then are given up. */
export function sendOnly(calls) {
  earlier = kept;
  kept = new Map();
  const replies = calls.map((call) => {
    const key = JSON.stringify(call);
    if (!kept.has(key)) kept.set(key, earlier.get(key)?.reusable ? earlier.get(key) : begin(call));
    return kept.get(key).reply;
  });
  for (const [key, exchange] of earlier) {
    if (!kept.has(key)) exchange.controller.abort();
  }
  return replies;
}

/** A further call, which a view needs beside its own. Its answer too is reused in the next round. */
export function sendToo(call) {
  const key = JSON.stringify(call);
  if (!kept.get(key)?.reusable) kept.set(key, earlier.get(key)?.answered ? earlier.get(key) : begin(call));
  return kept.get(key).reply;
}

function begin(call) {
  const exchange = { controller: new AbortController(), reusable: true };
  exchange.reply = send(call, exchange.controller.signal).then((reply) => {
    exchange.reusable = !reply.problem || isFinal(reply.problem);
    exchange.answered = !reply.problem;
    return reply;
  });
  return exchange;
}
