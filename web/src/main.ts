/** Starts the page. */

import "./style.css";
import { UNTIL_CLOSED, notify } from "./notice";
import { failure } from "./views/view";
import { Page } from "./workbench";

addEventListener("unhandledrejection", ({ reason }) => notify(failure(reason), UNTIL_CLOSED));
new Page().start();
