import type { VNode } from "preact";
import type { Step } from "../../../src/contract/chat.js";
import { fill, type Strings } from "../strings.js";
import { Icon, type IconName } from "./icon.js";

interface ResearchProps {
  steps: Step[];
  /** Still under way: it is then unfolded, and named for what is happening. */
  live: boolean;
  strings: Strings;
}

export function Research({ steps, live, strings }: ResearchProps): VNode | null {
  const lines = steps.flatMap((step) => linesOf(step, strings));
  const searches = steps.filter(({ step }) => step === "research").length;
  if (!live && (searches === 0 || lines.length === 0)) return null;
  const done = searches === 1 ? strings.researchedOnce : fill(strings.researched, { n: searches });
  const doing = {
    plan: strings.researching,
    research: strings.researching,
    check: strings.checking,
    answer: strings.writing,
  };
  const latest = steps.at(-1);
  return (
    <details class="research" open={live}>
      <summary>
        {live ? <span class="spinner" /> : <Icon name="search" />}
        {live ? (latest ? doing[latest.step] : strings.planning) : done}
        {!live && <Icon name="chevron" />}
      </summary>
      <ol>
        {lines.map(([icon, text], place) => (
          <li key={place}>
            <Icon name={icon} />
            <span dir="auto">{text}</span>
          </li>
        ))}
      </ol>
    </details>
  );
}

function linesOf(step: Step, strings: Strings): [IconName, string][] {
  switch (step.step) {
    case "plan":
      // A plan of one part only repeats the question.
      return step.subQuestions.length > 1 ? step.subQuestions.map((text) => ["branch", text]) : [];
    case "research":
      return step.query ? [["search", step.query]] : [];
    case "check":
      return step.missing.map((text) => ["warning", fill(strings.missing, { text })]);
    default:
      return [];
  }
}
