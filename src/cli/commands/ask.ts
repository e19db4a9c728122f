import { Command } from "commander";
import { groupBy } from "../../common/group-by.js";
import type { Citation } from "../../contract/chat.js";
import type { Score } from "../../contract/score.js";
import type { Turn } from "../../contract/turn.js";
import { examples, print, printJson, withApp } from "../command.js";

export function askCommand(): Command {
  return new Command("ask")
    .description("Ask one question, and score the answer")
    .argument("<question...>", "what to ask")
    .option("--collection <name>", "the collection to search (default: default)")
    .option("--json", "print the whole turn as JSON")
    .addHelpText("after", examples('plumbline ask "Who approves travel?"'))
    .action((words: string[], { collection, json }: { collection?: string; json?: boolean }) =>
      withApp(async (app, signal) => {
        const { OPERATOR } = await import("../../chat/caller.js");
        if (await app.documents.isEmpty())
          console.error("The store holds no documents yet. Add some with: plumbline ingest PATH");
        const answered = await app.chat.ask(
          { message: words.join(" "), collection },
          {
            caller: OPERATOR,
            signal,
            onEvent: ({ event, data }) => event === "token" && !json && process.stdout.write(plain(data.text)),
          },
        );
        // Ends the answer's line now, since scoring may take a while and may log.
        if (!json) print("");
        await app.worker.score(answered.turnId, signal);
        const stored = await app.turns.get(answered.turnId);
        // The stored copy is redacted, and whoever asked should read the answer as it was given.
        const turn: Turn = { ...answered, evaluation: stored?.evaluation ?? { status: "pending", scores: {} } };
        if (json) printJson(turn);
        else print(plain(afterword(turn)));
      }),
    );
}

/** A document's control characters must not reach the terminal as commands. */
function plain(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, "");
}

function afterword({ citations, evaluation: { scores, diagnosis }, engine, outcome }: Turn): string {
  const width = Math.max(0, ...Object.keys(scores).map((metric) => metric.length));
  const judges = new Set(Object.values(scores).map((score) => score.judge));
  const blocks = [
    sources(citations),
    Object.entries(scores)
      .map(([metric, score]) => `${metric.padEnd(width)}  ${verdict(score)}`)
      .join("\n"),
    diagnosis && `${diagnosis.reason} ${diagnosis.fix}`,
    `${outcome}; engine ${engine}, judge ${[...judges].join(", ")}`,
  ];
  return `\n${blocks.filter(Boolean).join("\n\n")}`;
}

/** Each quotation has a number of its own, and those from one place share a line. */
function sources(citations: Citation[]): string {
  const lines = [...groupBy(citations, placeOf)].map(
    ([place, own]) => `${own.map(({ n }) => `[${n}]`).join("")} ${place}`,
  );
  return lines.join("\n");
}

function placeOf({ title, documentId, section, page }: Citation): string {
  const place = [title, section !== title && section, page && `page ${page}`].filter(Boolean).join(", ");
  return place ? `${place} (${documentId})` : documentId;
}

function verdict(score: Score): string {
  if (score.status === "scored") return `${score.value.toFixed(2)}${score.passed ? "" : `  ${score.reason}`}`;
  return score.status === "failed" ? `failed: ${score.reason}` : "n/a";
}
