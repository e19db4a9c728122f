import type { VNode } from "preact";
import type { Options } from "../options.js";
import { Icon } from "./icon.js";

export function Welcome({ options, onAsk }: { options: Options; onAsk(question: string): void }): VNode {
  const { strings, suggestions } = options;
  return (
    <div class="welcome">
      <div class="plumb">
        <Icon name="logo" />
      </div>
      <p class="greeting">{strings.greeting}</p>
      <p class="intro">{strings.intro}</p>
      <div class="suggestions">
        {suggestions.map((question) => (
          <button key={question} type="button" onClick={() => onAsk(question)}>
            {question}
            <Icon name="next" />
          </button>
        ))}
      </div>
    </div>
  );
}
