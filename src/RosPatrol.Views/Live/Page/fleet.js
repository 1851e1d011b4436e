// The node draws all of the fleet's page.

import "./controls.js";
import { follow } from "./link.js";

follow();
