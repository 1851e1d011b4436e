// What moves on a single patrol's page: the hold's bar, the robot, its trail and the events.

import "./controls.js";
import { byId, follow } from "./link.js";

// In percent of the map.
const TRAIL_STEP = 0.5;
const TRAIL_LENGTH = 60;
const MOST_FLASHES = 40;

const clamp = (percent) => Math.min(94, Math.max(6, percent));

let trail = [];

function show(update) {
  // The ground comes with each new connection, and when the map has changed.
  if ("ground" in update.parts) {
    trail = [];
  }
  byId("held").style.width = `${100 * update.held}%`;
  showRobot(update.robot, update.heading);
  update.events.forEach(flash);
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

follow(show);
