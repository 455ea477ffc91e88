// The server's API. A refusal becomes an Error with the server's code.
export async function call(path, body) {
  const post = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) };
  const response = await fetch(`api/${path}`, body === undefined ? {} : post).catch(() => {
    throw refusal("no-answer", "The site did not answer.");
  });
  const answer = await response.json().catch(() => null);
  if (response.ok && answer) {
    return answer;
  }

  if (response.status === 429) {
    throw refusal("busy", "You have made too many requests.");
  }

  throw refusal(answer?.code ?? "no-answer", answer?.detail ?? "The site could not handle the request.");
}

export function refusal(code, message) {
  return Object.assign(new Error(message), { code });
}
