import { terms } from "../../text/terms.js";

const GROUPS = `
  born birth birthplace | die died death dead | spouse married marriage wife husband |
  father mother parent son daughter child children | sibling brother sister | write wrote written writer author |
  perform singer sung sang recorded | found founder establish | win won winner | begin began start |
  film movie | located location situated | headquarters based | border adjacent adjoin neighbor neighbour |
  study educated graduate attend | employ work | own subsidiary acquire | population inhabitants residents |
  max maximum limit quota | min minimum least | cost price fee charge | delete remove | buy bought purchase |
  allow permit | need require | available support | error fail failure | type kind`;

const KIN = new Map(
  GROUPS.split("|")
    .map((group) => terms(group))
    .flatMap((group) => group.map((term) => [term, group] as const)),
);

/** A term, and those that English often uses for the same relation. They steer a hop, and never start a search. */
export function kinOf(term: string): string[] {
  return KIN.get(term) ?? [term];
}
