import type { FakeReply, FakeRequest } from "./fake-model.js";

function element(text: string, tag: string) {
  return new RegExp(`<${tag}(?: [^\\n]*)?>\\n([^]*?)\\n</${tag}>`).exec(text)?.[1];
}

/**
 * Plays the model in any one-hop turn, on either fake: searches for the message, is content with what comes back,
 * and answers with the start of the first passage. It shows the machinery at work, and nothing of a model's quality.
 * It answers the agent only, so set PLUMBLINE_JUDGE=local or send the judge's requests elsewhere.
 */
export function oneHop({ tools, schema, text }: FakeRequest): FakeReply {
  if (tools.length > 0) {
    const question = element(text, "message");
    const plan = { kind: "question", question, subQuestions: [{ text: question, dependsOn: [] }] };
    return {
      toolCalls: [
        { name: "record_plan", args: plan },
        { name: "search", args: { query: question } },
      ],
    };
  }
  const passage = element(text, "passage")?.split(/\s+/).slice(0, 40).join(" ");
  if (schema) {
    const finding = { finding: passage ?? "", passageIds: [], sufficient: Boolean(passage), missing: "" };
    return { json: { findings: [finding], worthContinuing: false } };
  }
  return { text: passage ? `${passage} [1]` : "I could not find that in the documents." };
}
