import type { ChatEvent, Feedback, LIMITS } from "../../src/contract/chat.js";
import { MARKER } from "../shared/locate.js";
import { awaitCheck, sendFeedback, streamReply } from "./api.js";
import { explain } from "./failure.js";
import type { Options } from "./options.js";
import { type Exchange, load, randomId, type Saved, save, storageKey } from "./storage.js";
import { fill } from "./strings.js";

const MAX_CHARS: (typeof LIMITS)["messageChars"] = 8000;

export interface ConversationState extends Saved {
  /** Set while the last exchange is being answered. */
  running?: AbortController;
  notice?: { text: string; retry?(): void };
  /** For screen readers, which should hear an answer once and whole, not token by token. */
  announcement?: string;
}

/** One user's conversation in one collection: its state and all that changes it. It knows nothing of the page. */
export class Conversation {
  state: ConversationState;
  readonly #closed = new AbortController();

  constructor(
    /** Replaced when an attribute changes, as the token does when the host renews it. */
    public options: Options,
    private readonly onChange: () => void,
  ) {
    this.state = load(options);
    for (const exchange of this.state.exchanges) void this.#watchCheck(exchange);
    const followOtherTab = ({ key }: StorageEvent): void => {
      if (key !== storageKey(options) || this.state.running) return;
      this.state = { ...this.state, exchanges: load(this.options).exchanges };
      onChange();
    };
    addEventListener("storage", followOtherTab, { signal: this.#closed.signal });
  }

  type(draft: string): void {
    this.#set({ draft });
  }

  announce(announcement: string): void {
    this.#set({ announcement });
  }

  /** Asks a question, or asks again in place of the last exchange. */
  async ask(text: string, again?: Exchange): Promise<void> {
    const question = text.trim();
    const { strings } = this.options;
    const { exchanges: before, draft } = this.state;
    if (!question || this.state.running) return;
    if (question.length > MAX_CHARS)
      return this.#set({ notice: { text: fill(strings.errorLength, { n: MAX_CHARS }) } });

    const replaces = again?.reply ?? again?.replaces;
    const { conversationId } = replaces ?? before.findLast(({ reply }) => reply)?.reply ?? {};
    const exchange: Exchange = { id: randomId(), question, steps: [], text: "", replaces };
    const running = new AbortController();
    this.#set({
      exchanges: [...before.filter(({ id }) => id !== again?.id), exchange],
      draft: withoutQuestion(draft, question),
      running,
      notice: undefined,
      announcement: strings.researching,
    });

    try {
      const request = { message: question, conversationId, retryOf: replaces?.turnId };
      const reply = await streamReply(this.options, request, (event) => this.#receive(event), running.signal);
      this.#update(exchange, { reply, text: reply.answer, replaces: undefined });
      this.#set({ running: undefined, announcement: reply.answer.replace(MARKER, "").replace(/[*`]/g, "") });
      void this.#watchCheck({ ...exchange, reply });
    } catch (error) {
      if (running.signal.aborted) return;
      this.#set({
        exchanges: this.state.exchanges.flatMap((each) => (each.id === exchange.id ? (again ?? []) : each)),
        // The question goes back where it was typed, ahead of anything typed since.
        draft: again ? this.state.draft : `${question}\n\n${this.state.draft}`.trimEnd(),
        running: undefined,
        notice: { text: explain(error, this.options), retry: () => this.ask(question, again) },
        announcement: "",
      });
    }
  }

  stop(): void {
    this.state.running?.abort();
    this.#set({ running: undefined, announcement: this.options.strings.stopped });
  }

  startOver(): void {
    this.stop();
    this.#set({ exchanges: [], notice: undefined, announcement: this.options.strings.newChat });
  }

  /** Resolves to whether the server took it. */
  async rate(exchange: Exchange, feedback: Feedback): Promise<boolean> {
    const { strings } = this.options;
    try {
      await sendFeedback(this.options, exchange.reply?.turnId ?? "", feedback);
      this.#update(exchange, { rating: feedback.rating });
      this.#set({ notice: undefined, announcement: strings.thanks });
      return true;
    } catch {
      this.#set({ notice: { text: strings.errorFeedback } });
      return false;
    }
  }

  close(): void {
    this.state.running?.abort();
    this.#closed.abort();
  }

  #receive({ event, data }: ChatEvent): void {
    const last = this.state.exchanges.at(-1);
    if (last) this.#update(last, event === "step" ? { steps: [...last.steps, data] } : { text: last.text + data.text });
  }

  async #watchCheck(exchange: Exchange): Promise<void> {
    if (!exchange.reply || exchange.check) return;
    const check = await awaitCheck(() => this.options, exchange.reply.turnId, this.#closed.signal);
    if (!check) return;
    this.#update(exchange, { check });
    if (check.status === "flagged")
      this.announce(`${this.options.strings.unsupported}: ${check.unsupported.join(" ")}`);
  }

  #update({ id }: Exchange, change: Partial<Exchange>): void {
    this.#set({ exchanges: this.state.exchanges.map((each) => (each.id === id ? { ...each, ...change } : each)) });
  }

  #set(change: Partial<ConversationState>): void {
    // What arrives late must not overwrite the next user's conversation.
    if (this.#closed.signal.aborted) return;
    this.state = { ...this.state, ...change };
    // Tokens come too fast to save each; the exchange is saved when it starts and when it ends.
    if (!this.state.running || "draft" in change) save(this.options, this.state);
    this.onChange();
  }
}

function withoutQuestion(draft: string, question: string): string {
  const typed = `${draft.trim()}\n\n`;
  return typed.startsWith(`${question}\n\n`) ? typed.slice(question.length).trim() : draft;
}
