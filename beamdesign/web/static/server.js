// Requests. Each sends a file, or an object as a JSON file.

export class Refusal extends Error {
  constructor({ key = "", cause }) {
    super(key ? `${key}: ${cause}` : cause);
    Object.assign(this, { key, cause });
  }
}

export async function post(route, name, content, signal) {
  const body = content instanceof Blob ? content : JSON.stringify(content);
  let reply;
  try {
    reply = await fetch(`page/${route}?name=${encodeURIComponent(name)}`, { method: "POST", body, signal });
  } catch {
    const large = new Blob([body]).size > 5e6 ? ", or the file is past the limit on size" : "";
    throw new Refusal({ cause: `beamdesign does not answer: it is no longer running${large}` });
  }
  if (reply.ok) return reply;
  throw new Refusal((await reply.json().catch(() => null))?.error ?? { cause: `the request failed (${reply.status})` });
}

export const ask = async (...request) => (await post(...request)).json();
