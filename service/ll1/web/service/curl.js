// A call as a command for a POSIX shell.

const quote = (word) => `'${word.replaceAll("'", "'\\''")}'`;

const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;

/**
 * The body is a quoted here-document: the shell expands nothing in it, primes stay readable, and its size has no
 * limit. No line of JSON can be the word that ends it. A token is only ever named, as a variable.
 */
export function curl(url, body, needsToken) {
  // JSON may hold these control characters bare, and a terminal would act on them when they are pasted.
  const json = JSON.stringify(body, null, 2).replace(/[\x7f-\x9f]/g, escape);
  const authorisation = needsToken ? ' -H "Authorization: Bearer $LL1_TOKEN"' : "";
  const headers = `-H 'Content-Type: application/json'${authorisation}`;
  return `curl -sS ${quote(url)} ${headers} --data-binary @- <<'JSON'\n${json}\nJSON\n`;
}
