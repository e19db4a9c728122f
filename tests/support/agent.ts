import { onTestFinished } from "vitest";
import type { ChatEvent } from "../../src/contract/chat.js";
import { TurnCapture } from "../../src/eval/capture/turn-capture.js";
import { createAgent } from "../../src/graph/agent.js";
import { createLocalReasoner } from "../../src/graph/local/local-reasoner.js";
import { createModelReasoner } from "../../src/graph/model/model-reasoner.js";
import type { AgentRequest } from "../../src/graph/types.js";
import { createLog } from "../../src/log.js";
import { readSettings } from "../../src/settings/index.js";
import { type SmallDocument, testDocuments, VISITOR } from "./documents.js";
import { type FakeReply, fakeAnthropic, type Script } from "./fake-anthropic.js";
import type { fakeOpenAi } from "./fake-openai.js";

/** A chain of three: project, person, office. */
const HANDBOOK: SmallDocument[] = [
  { title: "Project Heron", text: "Project Heron replaces the billing system. Mira Voss leads Project Heron." },
  { title: "Mira Voss", text: "Mira Voss joined in 2019. She works from the Quayside Office." },
  { title: "Quayside Office", text: "The Quayside Office has forty desks. Its doors open at 7 am." },
  { title: "Leave", text: "Staff get 28 days of paid leave a year." },
];

interface Setup {
  /** The model's replies. With none, the local reasoner answers. */
  script?: Script;
  serve?: typeof fakeAnthropic | typeof fakeOpenAi;
  documents?: SmallDocument[];
  env?: Record<string, string>;
}

/** The real graph, tools, store and capture. A model is reached through its real SDK. */
export async function testAgent({ script, serve = fakeAnthropic, documents = HANDBOOK, env = {} }: Setup) {
  const fake = await serve(script ?? []);
  onTestFinished(fake.close);
  const logged: Record<string, unknown>[] = [];
  const log = createLog("info", { write: (line) => logged.push(JSON.parse(line)) });
  const parts = { ...(await testDocuments(documents)), settings: readSettings(env), log };
  const reasoner = script ? await createModelReasoner({ ...parts, model: fake.settings }) : createLocalReasoner(parts);
  const agent = createAgent({ ...parts, reasoner });

  function start(message: string, request: Partial<AgentRequest> = {}) {
    const capture = new TurnCapture();
    const events: ChatEvent[] = [];
    const onEvent = (event: ChatEvent) => events.push(event);
    const reply = agent.run({ message, history: [], scope: VISITOR, callbacks: [capture], onEvent, ...request });
    return { reply, capture, events };
  }

  async function ask(message: string, request?: Partial<AgentRequest>) {
    const { reply, capture, events } = start(message, request);
    return { ...(await reply), trace: capture.trace(), events };
  }

  return { ...parts, agent, fake, logged, start, ask };
}

export function call(name: string, args: object | string) {
  return { name, args };
}

export const search = (query: string) => call("search", { query });

export function calls(...toolCalls: ReturnType<typeof call>[]): FakeReply {
  return { thinking: "Which tool would find this?", toolCalls };
}

/** A first reply: a plan of sub-questions, each needing the one before, and these calls. */
export function plans(texts: string[], ...toolCalls: ReturnType<typeof call>[]): FakeReply {
  const subQuestions = texts.map((text, position) => ({ text, dependsOn: position > 0 ? [position] : [] }));
  return calls(call("record_plan", { kind: "question", question: texts.join(" "), subQuestions }), ...toolCalls);
}

/** A check. For each sub-question: true, or what is missing. */
export function checks(verdicts: (true | string)[], { worthContinuing = true, passageIds = [] as number[] } = {}) {
  const findings = verdicts.map((verdict) => ({
    finding: "",
    passageIds,
    sufficient: verdict === true,
    missing: verdict === true ? "" : verdict,
  }));
  return { json: { findings, worthContinuing } };
}

/** Replies in order, where one may depend on its request. */
export function inTurn(...replies: (FakeReply | Exclude<Script, FakeReply[]>)[]): Script {
  return (request) => {
    const reply = replies.shift() ?? { status: 400, error: "the script has no reply left" };
    return typeof reply === "function" ? reply(request) : reply;
  };
}

/** The `n` or `id` under which a prompt shows the passage with this title. */
export function labelOf(prompt: string, title: string) {
  const label = new RegExp(`<passage (?:n|id)="(-?\\d+)"[^\\n]* title="${title}"`).exec(prompt)?.[1];
  if (!label) throw new Error(`The prompt has no passage titled ${title}`);
  return Number(label);
}
