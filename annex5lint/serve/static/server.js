// Every address is relative, and so carries the key that the page's own address holds.

export class ServerGone extends Error {}

export async function ask(method, path, { query, json, body, signal } = {}) {
  let response;
  try {
    const address = query ? `${path}?${new URLSearchParams(query)}` : path;
    response = await fetch(address, { method, body: json ? JSON.stringify(json) : body, signal });
  } catch (error) {
    throw signal?.aborted ? error : new ServerGone("annex5lint does not answer. It may have been stopped.");
  }
  if (!response.ok) throw new Error(await response.text());
  return response;
}
