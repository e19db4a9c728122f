// Written by scripts/local-judge/fit.ts.
import type { FaithfulnessModel } from "./risk.js";

export const FITTED: FaithfulnessModel = {
  claim: {
    bias: -4.039,
    weights: {
      newWords: 1.412,
      scattered: 1.471,
      newNumber: 1.359,
      newName: 1.642,
    },
  },
  answer: {
    bias: -2.257,
    weights: {
      expectedFaults: 0.777,
      newSpellings: 5.48,
      admitsGap: 1.242,
    },
  },
  passMark: 0.35,
};
