// Written by scripts/local-judge/fit.ts.
import type { FaithfulnessModel } from "./risk.js";

export const FITTED: FaithfulnessModel = {
  claim: {
    bias: -4.016,
    weights: {
      newWords: 1.382,
      scattered: 1.528,
      newNumber: 1.342,
      newName: 1.683,
    },
  },
  answer: {
    bias: -2.268,
    weights: {
      expectedFaults: 0.77,
      newSpellings: 5.504,
      admitsGap: 1.242,
    },
  },
  passMark: 0.35,
};
