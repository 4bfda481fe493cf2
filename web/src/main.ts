/** Starts the page. */

import "./style.css";
import { notify } from "./notice";
import { failure } from "./views/view";
import { Page } from "./workbench";

addEventListener("unhandledrejection", ({ reason }) => notify(failure(reason), " "));
new Page().start();
