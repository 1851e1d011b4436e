// Keeps a page in step with its node, which draws the parts and has escaped all text in them.

const SILENCE_MS = 5000;
const RETRY_MS = 1000;
const ROWS_WITHOUT_FILTER = 8;

export const byId = (id) => document.getElementById(id);

let stream, watchdog, retry, lastHeard, station, onUpdate;

// Calls back with each update, once its parts are shown.
export function follow(callback = () => {}) {
  onUpdate = callback;
  byId("filter").oninput = markRows;
  document.onvisibilitychange = connect;
  connect();
}

function connect() {
  disconnect();
  // A browser allows few connections to one host, so tabs that nobody sees give theirs up.
  if (document.hidden) {
    showLink("connecting", "Connecting");
    return;
  }
  stream = new EventSource("updates");
  stream.onerror = lose;
  stream.onmessage = (message) => {
    expectNews(SILENCE_MS);
    lastHeard = new Date();
    showLink("live", "Live");
    const update = JSON.parse(message.data);
    showParts(update);
    onUpdate(update);
  };
  // The first message carries the whole page, which takes a while over a poor link.
  expectNews(3 * SILENCE_MS);
}

function disconnect() {
  stream?.close();
  clearTimeout(watchdog);
  clearTimeout(retry);
}

// A radio link that drops, or a node that hangs, closes nothing: it only goes quiet.
function expectNews(withinMs) {
  clearTimeout(watchdog);
  watchdog = setTimeout(lose, withinMs);
}

function lose() {
  disconnect();
  const age = lastHeard ? `This is how things stood at ${lastHeard.toLocaleTimeString()}. ` : "";
  byId("lost-detail").textContent = `${age}Trying to reconnect…`;
  showLink("lost", "Offline");
  retry = setTimeout(connect, RETRY_MS);
}

function showLink(state, label) {
  if (document.body.dataset.link !== state) {
    document.body.dataset.link = state;
    byId("link").textContent = label;
    byId("lost").hidden = state !== "lost";
    document.title = state === "lost" ? "Offline – RosPatrol" : "RosPatrol";
  }
}

function showParts(update) {
  document.querySelector("main").hidden = false;
  document.body.dataset.mood = update.mood;
  for (const [id, html] of Object.entries(update.parts)) {
    byId(id).innerHTML = html;
  }
  if ("stations" in update.parts || update.station !== station) {
    station = update.station;
    markRows();
  }
}

function markRows() {
  const filter = byId("filter");
  const rows = document.querySelectorAll("#stations tbody tr");
  filter.hidden = rows.length <= ROWS_WITHOUT_FILTER && filter.value === "";
  for (const row of rows) {
    const name = row.querySelector("bdi").textContent;
    row.classList.toggle("current", name === station);
    row.hidden = !name.toLowerCase().includes(filter.value.toLowerCase());
  }
}
