#!/usr/bin/env node
import { Command } from "commander";
import { VERSION } from "../package-files.js";
import { examples } from "./command.js";
import { askCommand } from "./commands/ask.js";
import { backupCommand } from "./commands/backup.js";
import { calibrateCommand } from "./commands/calibrate.js";
import { copyStoreCommand } from "./commands/copy-store.js";
import { doctorCommand } from "./commands/doctor.js";
import { generateCommand } from "./commands/generate.js";
import { ingestCommand } from "./commands/ingest.js";
import { reembedCommand } from "./commands/reembed.js";
import { evalCommand, runsCommand, scoreCommand } from "./commands/runs.js";
import { serveCommand } from "./commands/serve.js";
import { workerCommand } from "./commands/worker.js";
import { run } from "./run.js";

const COMMANDS = [
  serveCommand,
  ingestCommand,
  askCommand,
  evalCommand,
  scoreCommand,
  runsCommand,
  calibrateCommand,
  generateCommand,
  workerCommand,
  doctorCommand,
  reembedCommand,
  backupCommand,
  copyStoreCommand,
];

const program = new Command("plumbline")
  .description("A chatbot over your documents that researches before it answers, and checks every answer it gives.")
  .version(VERSION)
  .addHelpText("after", examples("plumbline serve ./docs", 'plumbline ask "Who approves travel?"'));
for (const command of COMMANDS) program.addCommand(command());

await run(program);
