import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import type { IngestReport } from "../../../../src/ingest/report.js";
import { call, type Params, withQuery } from "../../data/api.js";
import { useAction } from "../../data/use-action.js";
import { Icon } from "../../ui/icon.js";
import { Card } from "../../ui/layout.js";
import { ActionOutcome } from "../../ui/states.js";

export function Upload({ collection }: { collection: string }): VNode {
  const picker = useRef<HTMLInputElement>(null);
  const [groups, setGroups] = useState("");
  const [dropping, setDropping] = useState(false);
  const action = useAction();

  function upload(list: FileList | null | undefined): void {
    const files = [...(list ?? [])];
    if (files.length > 0) void action.run(() => uploadAll(files, { collection, groups: groups.trim() }));
    // Or choosing the same file again would not count as a change.
    if (picker.current) picker.current.value = "";
  }
  function drag(event: DragEvent): void {
    event.preventDefault();
    setDropping(event.type === "dragover");
    if (event.type === "drop") upload(event.dataTransfer?.files);
  }

  return (
    <form
      class={dropping ? "dropping" : undefined}
      onDragOver={drag}
      onDragLeave={drag}
      onDrop={drag}
      onSubmit={(event) => event.preventDefault()}
    >
      <Card title="Upload" note="Drop files here, or choose them. A file replaces an earlier upload of the same name.">
        <div class="filters">
          <input
            class="grow"
            aria-label="Access groups"
            placeholder="Access groups (optional)"
            value={groups}
            onInput={(event) => setGroups(event.currentTarget.value)}
          />
          <input ref={picker} type="file" multiple hidden onChange={(event) => upload(event.currentTarget.files)} />
          <button type="button" class="primary" disabled={action.busy} onClick={() => picker.current?.click()}>
            <Icon name="upload" />
            {action.busy ? "Indexing…" : "Choose files"}
          </button>
        </div>
        <ActionOutcome of={action} />
      </Card>
    </form>
  );
}

/** One file's failure does not stop the rest. Returns, or throws, a line for each. */
async function uploadAll(files: File[], params: Params): Promise<string> {
  const lines: string[] = [];
  let faultless = true;
  for (const file of files) {
    try {
      const path = withQuery("documents", { ...params, name: file.name });
      const report = await call<IngestReport>(path, { method: "POST", body: file });
      const changes = (["added", "updated", "unchanged", "removed"] as const).filter((kind) => report[kind] > 0);
      lines.push(`${file.name}: ${changes.map((kind) => `${report[kind]} ${kind}`).join(", ")}`);
      lines.push(...report.failed.slice(0, 10).map(({ path, reason }) => `${path}: ${reason}`));
      faultless &&= report.failed.length === 0;
    } catch (error) {
      const { message } = error as Error;
      lines.push(message.includes(file.name) ? message : `${file.name}: ${message}`);
      faultless = false;
    }
  }
  if (!faultless) throw new Error(lines.join("\n"));
  return lines.join("\n");
}
