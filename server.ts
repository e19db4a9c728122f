// `npm start`: the serve command, which here also indexes the sample documents into an empty store.
import { serveCommand } from "./src/cli/commands/serve.js";
import { run } from "./src/cli/run.js";

await run(serveCommand({ samples: true }));
