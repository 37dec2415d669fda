// The app's page. It only shows things: reading and computing happen in engine/, in workers.
import { render } from "preact";
import { App } from "./views/app.js";

render(<App />, document.getElementById("app")!);
