import { render } from "preact";
import { Widget } from "./components/widget.js";
import { Conversation } from "./conversation.js";
import { readOptions } from "./options.js";
import { ownerOf, storageKey } from "./storage.js";
import styles from "./styles/index.css";

const TAG = "plumbline-chat";
const script = document.currentScript as HTMLScriptElement;

/** The host's handle on the widget: its `data-*` attributes are live, and it has `open`, `close` and `ask`. */
class PlumblineChat extends HTMLElement {
  readonly #root = this.attachShadow({ mode: "open" });
  readonly #attributes = new MutationObserver(() => this.#configure());
  #conversation?: Conversation;
  #identity?: string;
  #open = false;

  constructor() {
    super();
    // A strict content security policy forbids <style> elements, but not constructed sheets.
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(styles);
    this.#root.adoptedStyleSheets = [sheet];
    // The host cannot tell that these come from a text box, and would take them for its keyboard shortcuts.
    for (const type of ["keydown", "keyup", "keypress"]) {
      this.#root.addEventListener(type, (event) => event.stopPropagation());
    }
  }

  connectedCallback(): void {
    this.#attributes.observe(this, { attributes: true });
    this.#configure();
  }

  disconnectedCallback(): void {
    this.#attributes.disconnect();
    this.#conversation?.close();
    this.#identity = undefined;
    render(null, this.#root);
  }

  open(): void {
    this.#show(true);
  }

  close(): void {
    this.#show(false);
  }

  ask(question: string): void {
    // A token set just before this call has not been observed yet.
    this.#configure();
    this.open();
    void this.#conversation?.ask(question);
  }

  #show(open: boolean): void {
    this.#open = open;
    this.#render();
  }

  #configure(): void {
    const options = readOptions(this.dataset, script.src);
    const identity = storageKey(options) + ownerOf(options);
    if (!this.#conversation || identity !== this.#identity) {
      this.#conversation?.close();
      this.#conversation = new Conversation(options, () => this.#render());
      this.#identity = identity;
    }
    this.#conversation.options = options;
    this.#render();
  }

  #render(): void {
    const chat = this.#conversation;
    if (!chat) return;
    render(<Widget key={this.#identity} chat={chat} open={this.#open} show={(open) => this.#show(open)} />, this.#root);
  }
}

function mount(): void {
  if (document.querySelector(TAG)) return;
  const element = document.createElement(TAG);
  Object.assign(element.dataset, script.dataset);
  document.body.append(element);
}

if (!customElements.get(TAG)) customElements.define(TAG, PlumblineChat);
if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", mount);
else mount();
