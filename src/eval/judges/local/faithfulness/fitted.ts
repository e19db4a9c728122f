// Written by scripts/local-judge/fit.ts.
import type { FaithfulnessModel } from "./risk.js";

export const FITTED: FaithfulnessModel = {
  claim: {
    bias: -4.016,
    weights: {
      newWords: 1.382,
      scattered: 1.527,
      newNumber: 1.342,
      newName: 1.683,
    },
  },
  answer: {
    bias: -2.267,
    weights: {
      expectedFaults: 0.77,
      newSpellings: 5.503,
      admitsGap: 1.244,
    },
  },
  passMark: 0.35,
};
