// The buttons. They show only with a token, which is moved out of the address so that it is not seen, bookmarked or shared with it.

import { byId } from "./link.js";

const PATIENCE_MS = 20000;
const ANSWER_MS = 10000;

let fading;

function takeToken() {
  const token = new URLSearchParams(location.hash.slice(1)).get("token");
  if (token) {
    sessionStorage.setItem("token", token);
    history.replaceState(null, "", location.pathname);
  }
  document.body.toggleAttribute("data-controls", sessionStorage.getItem("token") !== null);
}

async function send(button) {
  const { command } = button.dataset;
  const { robot } = button.parentElement.dataset;
  if (command === "resume" && !confirm(`Resume ${robot || "the patrol"}? An aircraft may take off.`)) {
    return;
  }
  answer("Sent…", "sent");
  try {
    const response = await fetch(`commands/${command}?${new URLSearchParams({ robot })}`, {
      method: "POST",
      headers: { Authorization: `Bearer ${sessionStorage.getItem("token")}` },
      signal: AbortSignal.timeout(PATIENCE_MS),
    });
    answer(await response.text(), response.ok ? "done" : "failed");
  } catch {
    answer("The node did not answer, so it may not have heard.", "failed");
  }
}

// A failure stays until it is clicked away.
function answer(text, outcome) {
  const note = Object.assign(byId("answer"), { textContent: text, className: outcome, hidden: false });
  clearTimeout(fading);
  fading = outcome === "done" ? setTimeout(() => (note.hidden = true), ANSWER_MS) : undefined;
}

document.addEventListener("click", ({ target }) => {
  if (target.dataset.command) {
    send(target);
  } else if (target.id === "answer") {
    target.hidden = true;
  }
});
addEventListener("hashchange", takeToken);
takeToken();
