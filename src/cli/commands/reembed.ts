import { Command } from "commander";
import { sumOf } from "../../common/arithmetic.js";
import { UsageError } from "../../errors.js";
import { examples, print, withApp } from "../command.js";

export function reembedCommand(): Command {
  return new Command("reembed")
    .description("Embed every stored passage again, as after a change of embedding model")
    .addHelpText("after", examples("PLUMBLINE_EMBEDDING_MODEL=embed-multilingual-v3.0 plumbline reembed"))
    .action(() =>
      withApp(async (app, signal) => {
        const { progressBar } = await import("../progress.js");
        const { dense } = app.semantic;
        if (!dense) throw new UsageError("There is no embedder. Set COHERE_API_KEY, or PLUMBLINE_EMBEDDER=openai.");
        const progress = progressBar("Embedding");
        const space = await dense.rebuild({ signal, onProgress: progress.update }).finally(progress.stop);
        const count = sumOf(await app.documents.collections(), ({ chunkCount }) => chunkCount);
        const passages = `${count} ${count === 1 ? "passage" : "passages"}`;
        print(`Embedded ${passages} with ${space.embedder} (${space.dimension} dimensions).`);
      }),
    );
}
