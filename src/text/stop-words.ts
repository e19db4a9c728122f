const WORDS = `
  a about above after again against all also although am among an and any are as at be because been before being below
  between both but by can cannot could did do does doing done down during each either else ever few for from further had
  has have having he her here hers herself him himself his how however i if in into is it its itself just many me might
  more most much must my myself neither no nor not of off on once only onto or other ought our ours ourselves out over
  own per please same shall she should since so some such than that the their theirs them themselves then there
  therefore these they this those though through thus to too under until up upon very via was we were what when where
  whereas whether which while who whom whose why will with within without would yet you your yours yourself yourselves
  arent cant couldnt didnt doesnt dont hadnt hasnt havent isnt shouldnt wasnt werent wont wouldnt`;

/** English words that carry grammar and no topic, in lower case and without apostrophes. */
export const STOP_WORDS: ReadonlySet<string> = new Set(WORDS.trim().split(/\s+/));
