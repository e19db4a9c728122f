import { type Criterion, LOCAL, type Verdicts } from "../judges/judge.js";
import { holdsPhrase } from "../judges/local/overlap.js";
import type { Sample } from "../sample.js";
import type { Critic, Rubric } from "./config.js";
import { listing, type Measurement, type Metric } from "./metric.js";

const NEEDS_MODEL = { notApplicable: "Only a model judge can weigh this criterion." };
const YES = 1;

function yesOrNo(question: string, votes = 1): Criterion {
  return { question, choices: ["No", "Yes"], votes };
}

/** Votes are odd in number, so the middle one is the majority's on a yes or a no, and the median on a scale. */
async function decide(
  verdicts: Verdicts,
  criterion: Criterion,
): Promise<{ choice: number; reason: string } | undefined> {
  const votes = (await verdicts.votes?.(criterion))?.toSorted((a, b) => a.choice - b.choice) ?? [];
  const middle = votes[Math.floor(votes.length / 2)];
  if (!middle || votes.length === 1) return middle;
  const agreed = votes.filter(({ choice }) => choice === middle.choice).length;
  return { choice: middle.choice, reason: `${middle.reason} (${agreed} of ${votes.length} votes)` };
}

export function criticMetric(name: string, { question, votes, pass }: Critic): Metric {
  const criterion = yesOrNo(question, votes);
  return {
    name,
    threshold: 1,
    criteria: () => [criterion],
    async measure(_sample, verdicts): Promise<Measurement> {
      const vote = await decide(verdicts, criterion);
      return vote ? { value: Number((vote.choice === YES) === (pass === "yes")), reason: vote.reason } : NEEDS_MODEL;
    },
  };
}

export function rubricMetric(name: string, { question, levels, votes }: Rubric): Metric {
  const criterion = { question, choices: levels, votes };
  return {
    name,
    threshold: 0.5,
    criteria: () => [criterion],
    async measure(_sample, verdicts): Promise<Measurement> {
      const vote = await decide(verdicts, criterion);
      if (!vote) return NEEDS_MODEL;
      const { choice, reason } = vote;
      return { value: choice / (levels.length - 1), reason: `Level ${choice + 1} of ${levels.length}. ${reason}` };
    },
  };
}

/** A trait in double quotes is a phrase to look for, which takes no model. */
function phraseOf(trait: string): string | undefined {
  return /^["“](.+)["”]$/s.exec(trait.trim())?.[1];
}

function traitMetric(name: string, kind: "expected" | "forbidden", of: (sample: Sample) => string[]): Metric {
  const criterionOf = (trait: string): Criterion => yesOrNo(`Does the answer have this trait? ${trait}`);
  const described = (sample: Sample): string[] => of(sample).filter((trait) => !phraseOf(trait));
  return {
    name,
    threshold: 1,
    needs: { what: `${kind} traits`, given: (sample) => of(sample).length > 0 },
    scorer: (sample, judge) => (described(sample).length > 0 ? judge : LOCAL),
    criteria: (sample) => described(sample).map(criterionOf),
    async measure(sample, verdicts): Promise<Measurement> {
      if (described(sample).length > 0 && !verdicts.votes) {
        return { notApplicable: "Only a model judge can recognise a described trait; quote a phrase to look for it." };
      }
      const traits = of(sample);
      const present = await Promise.all(
        traits.map(async (trait) => {
          const phrase = phraseOf(trait);
          return phrase
            ? holdsPhrase(sample.answer, phrase)
            : (await decide(verdicts, criterionOf(trait)))?.choice === YES;
        }),
      );
      const wrong = traits.filter((_, index) => present[index] !== (kind === "expected"));
      const [right, fault] = kind === "expected" ? ["shown", "Missing"] : ["avoided", "Shown"];
      const named = wrong.map((trait) => phraseOf(trait) ?? trait);
      return {
        value: 1 - wrong.length / traits.length,
        reason: `Traits ${right}: ${traits.length - wrong.length} of ${traits.length}.${listing(fault, named)}`,
      };
    },
  };
}

export const expectedTraits = traitMetric("expected_traits", "expected", (sample) => sample.expectedTraits ?? []);
export const forbiddenTraits = traitMetric("forbidden_traits", "forbidden", (sample) => sample.forbiddenTraits ?? []);
