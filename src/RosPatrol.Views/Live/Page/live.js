// Keeps the page in step with the node, which draws the parts and has escaped all text in them.

const SILENCE_MS = 5000;
const RETRY_MS = 1000;
// In percent of the map.
const TRAIL_STEP = 0.5;
const TRAIL_LENGTH = 60;
const MOST_FLASHES = 40;
const ROWS_WITHOUT_FILTER = 8;

const byId = (id) => document.getElementById(id);
const clamp = (percent) => Math.min(94, Math.max(6, percent));

let stream, watchdog, retry, lastHeard, station;
let trail = [];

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
    show(JSON.parse(message.data));
  };
  // The first message carries the whole page, which takes a while over a poor link.
  expectNews(3 * SILENCE_MS);
}

function disconnect() {
  stream?.close();
  clearTimeout(watchdog);
  clearTimeout(retry);
  trail = [];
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

function show(update) {
  document.querySelector("main").hidden = false;
  document.body.dataset.mood = update.mood;
  for (const [id, html] of Object.entries(update.parts)) {
    byId(id).innerHTML = html;
  }
  if ("ground" in update.parts) {
    trail = [];
  }
  if ("stations" in update.parts || update.station !== station) {
    station = update.station;
    markRows();
  }
  byId("held").style.width = `${100 * update.held}%`;
  showRobot(update.robot, update.heading);
  update.events.forEach(flash);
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

function showRobot(at, heading) {
  const robot = byId("robot");
  robot.hidden = !at;
  if (!at) {
    return;
  }
  const outside = at.some((percent) => percent < 0 || percent > 100);
  robot.classList.toggle("outside", outside);
  place(robot, outside ? at.map(clamp) : at);
  robot.firstElementChild.style.rotate = `${-heading}deg`;
  extendTrail(at);
}

function extendTrail(at) {
  const last = trail.at(-1);
  const step = last ? Math.hypot(at[0] - last.at[0], at[1] - last.at[1]) : 0;
  if (!last || step >= TRAIL_STEP) {
    const travelled = (last?.travelled ?? 0) + step;
    trail = [...trail.filter((point) => travelled - point.travelled < TRAIL_LENGTH), { at, travelled }];
    byId("trail").setAttribute("points", trail.map((point) => point.at).join(" "));
  }
}

function flash(at) {
  if (byId("flashes").childElementCount < MOST_FLASHES) {
    const ring = byId("flashes").appendChild(document.createElement("i"));
    place(ring, at);
    ring.onanimationend = () => ring.remove();
  }
}

function place(element, [across, down]) {
  element.style.left = `${across}%`;
  element.style.top = `${down}%`;
}

byId("filter").oninput = markRows;
document.onvisibilitychange = connect;
connect();
