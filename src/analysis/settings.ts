// The tolerances and tuning constants of the analyses. docs/stability.md describes the methods.

/** These decide what counts as a tie, so an answer depends on them. Each is a share of the sums that are compared. */
export const TOLERANCES = {
  /** Profits closer than this tie: the rounding of a long sum of decimals. */
  profitTie: 1e-12,
  /** Risks closer than this tie, since an optimum is proven no more finely. */
  riskTie: 1e-9,
  /** Sharpe ratios closer than this tie: the rounding of a variance in which hedges cancel. */
  ratioTie: 1e-11,
  /** A profit is clear of the floor from this share on, which is well beyond a limit's allowance. */
  floorClearance: 1e-10,
  /** To find a portfolio that only equals a profit, the cutoff must lie below it by more than the solver's 1e-9. */
  equality: 1e-8,
  /** Slopes closer than this are parallel, and their lines have no crossing worth trying. */
  parallel: 1e-13,
  /** A portfolio has less regret than another only by more than this, or the search could go on for ever. */
  regretTie: 1e-10,
} as const;

/** For the linear programmes over a box of prices, whose rows are scaled to terms of at most 1. */
export const SIMPLEX = {
  /** A row may be broken by this much: the rounding of a few hundred pivots. */
  feasibility: 1e-11,
  /** A lead of less than this is a tie. It must exceed `feasibility`. */
  tie: 1e-10,
  /** A rival must lead by more than a tie, or its row might not move the solution. */
  newRival: 4e-10,
  /** An inequality that cuts off less of the box than this is redundant. */
  redundancy: 1e-9,
  /** A smaller pivot would magnify rounding errors past `tie`. */
  smallestPivot: 1e-9,
  /** Harris's ratio test lets reduced costs pass 0 by this much, in return for a larger pivot. */
  harris: 1e-13,
  /** After this many pivots for each row and column, cycling is likely and Bland's rule takes over. */
  blandAfter: 20,
  /** Each round adds this many broken rows more than are active, so that there are few rounds. */
  rowsPerRound: 10,
} as const;

// The rest trade time against memory or against each other. No value of theirs can make an answer false.

/** What it costs to set up a solve and read its answer, in the steps of model/work.ts. */
export const SUBSOLVE_STEPS = { fixed: 14_000, perSecurity: 280, varianceLimit: 160_000 } as const;

export const SHARING = {
  /** One end of a range is put off after this many even shares of the remaining effort... */
  evenShares: 1.5,
  /** ...or after this share if it is exact, since an exact end that is put off has nothing to show. */
  exactTurn: 1 / 4,
  /** ...or after this share for the Sharpe ratio, whose searches begin again from nothing. */
  ratioTurn: 3 / 4,
  /** ...but not before this many steps, or a low effort would be spread too thin to settle any. */
  leastTurn: 1e8,
  /** With a tolerance the lots need no full proof, so the search for them leaves most of the effort to the ranges. */
  lots: 0.3,
} as const;

export const PARTS = {
  /** Until an analysis has taken this many steps, starting other threads would cost more than it saves. */
  stepsAlone: 2e8,
  /** Searches that learn from one another are dealt into at most this many parts, which two, three or four threads share evenly. */
  mostHands: 12,
} as const;

/** For ranges with a tolerance. The leads are shares of it. */
export const NEAR_OPTIMAL = {
  /** An end lies where the best known rival leads by this much: the 90% that the option allows. */
  leadAtEnd: 0.9,
  /** The search for better rivals stops once none leads by this much, which leaves the proof some room. */
  leadToImprove: 0.96,
  /** Rivals are sought this close to the bound of their relaxation, and a first guess less closely. */
  margin: 0.04,
  guessMargin: 0.5,
  /** What a search among the kernel's securities may take before the search among all is tried instead. */
  kernelSteps: 3e7,
  /** A kernel with more than this share of the securities saves too little to be searched first. */
  kernelShare: 1 / 4,
  /** A proof gets this many steps before a better rival is sought, and then `proofGrowth` times as many. */
  proofSteps: 3e7,
  proofGrowth: 3,
  /** A better rival is also sought after each proof that fails, beyond this many. */
  setbacks: 1,
  /** Where a proof is slow, these shares of the way to the end are tried in turn, to have something proven. */
  partWay: [0.9, 0.5],
} as const;

/** For the ranges of the best Sharpe ratio. */
export const RATIO = {
  /** With a tolerance, solves are exact to this share of it. It must be under 1 − `leadAtEnd`. */
  margin: 0.05,
  /** A rival that leads by less than this many times the tolerance is near enough to the end for a proof to be tried. */
  leadToGoOn: 1.3,
  /** Mixtures of a holding and a rival are tried with ever less of the rival, by this factor and down to this share. */
  mixtureStep: 0.9,
  leastMixture: 1e-4,
  /** What a search among the kernel may take when the end is only being sketched. */
  sketchSteps: 4e6,
  /** The gap of a solve that need only find some rival. */
  roughGap: 0.01,
  /** A kernel with more than this share of the securities saves too little to be searched first. */
  kernelShare: 1 / 2,
  /** Prices that move by this many times their size stand for an infinite ε, where there are fees. */
  beyondFees: 1e6,
} as const;

/** For good portfolios among a few securities. */
export const RESTRICTED = {
  /** A Newton step needs its portfolio only to within this share of the lead. */
  leadShare: 0.05,
  /** A dive that has not succeeded in this many steps is tried again `retreat` times as far from the bound. */
  stepsPerTry: 1e6,
  retreat: 3,
  mostTries: 8,
  /** Where dives are not enough, a full search gets this many steps to come within this gap. */
  searchSteps: 2e7,
  searchGap: 0.003,
  /** Less than this in a relaxation is rounding, and no holding. */
  leastLots: 1e-6,
  /** A fraction of a lot is rounded up from the first of these that gives a portfolio. */
  roundUpFrom: [0.5, 0.6, 0.7, 0.8, 0.9, 0.999],
  /** Of the names over the cap, this share is dropped before the rest are refitted. */
  droppedShare: 0.5,
} as const;

export const FRONTIER = {
  /** A point whose exact proof takes more than this share of the effort is held to `gap`, as are all after it. */
  exactShare: 0.1,
  /** The 0.01% to which bare lots are proven. */
  gap: 1e-4,
  /** A level is tried again only with this many times the steps. */
  growth: 2,
  /** The two ends fix all other levels, so each may take one in this many of the remaining steps. */
  endShares: 5,
} as const;

export const SWAPS = {
  /** With more pairs than this, a scan costs more than the solve that it might save. */
  mostPairs: 40_000,
  /** How many of the best swaps get the full check, which few fail once they have passed the screen. */
  mostChecks: 6,
} as const;

export const CANDIDATES = {
  /** The share of the effort that finding candidates may take. The rest is kept for the regrets of a cut list. */
  searchShare: 0.7,
  /** Sampling starts this share of the way from the middle of the box to its corners, where regret is low... */
  firstRadius: 0.2,
  /** ...and moves out by this much after each sample that finds nothing new. */
  radiusStep: 0.05,
  /** Some candidates with lot counts are optimal at no corner, so this share of the samples lies inside the box. */
  interiorShare: 0.4,
  /** Sampling ends after this many vain samples in a row, and some more for each candidate found. */
  patience: 12,
  patiencePerCandidate: 0.25,
  /** With lot counts the exhaustive search seldom hits a candidate, so sampling pays for longer. */
  patiencePerCandidateWithCounts: 1,
  /** Searches find portfolios that resemble the last few, so only this many recent rivals start a test. */
  recentRivals: 100,
} as const;

export const EXCHANGES = {
  /** The search keeps a copy of the bounds for each level, which would not fit in memory beyond this. */
  mostSecurities: 2000,
  /** Dropping exchanges only weakens a test, so the list is kept to about this length... */
  mostListed: 300,
  /** ...and to changes in cost of at most this many of the dearest lots. */
  mostCostChange: 2,
} as const;

export const VERDICTS = {
  /** Sampling settles the easy half of most verdicts, within this share of the effort and this many candidates. */
  samplingShare: 0.15,
  mostSamples: 200,
  /** With lot counts, proofs that have not ended in this many steps seldom get far... */
  briefSteps: 5e7,
  /** ...so samples get at least this many, or this share of what is left. */
  leastSampling: 1e9,
  mostSamplingShare: 0.9,
  /** Each of those samples may take this many times as long as the one in the middle of the box. */
  solvesPerSample: 1.5,
  /** Each open verdict gets this many steps, and `growth` times as many each round, so a hard one holds up no other. */
  firstSteps: 1e6,
  growth: 4,
  /** After a failed proof, this share of its steps and this many tries go to looking for a counterexample. */
  guessingShare: 0.3,
  mostGuesses: 12,
} as const;

export const REGRET = {
  /** Most problems are solved exactly within this share of the effort. The rest get an approximate search first. */
  exactShare: 0.02,
  /** The first lots are sought, within a share of the effort, until they are this near the most profit at the middle prices. */
  firstGap: 0.001,
  /** That search takes at most this share, which leaves the most for proving the regret of what it finds. */
  approximateShare: 0.2,
  /** It works to within this share of the regret. */
  approximation: 0.005,
  /** When a proof fails, the next is of the best among the first one in this many portfolios tried. */
  fallBack: 3,
  /** With more lots than this to a holding the least regret is seldom proven, so the search ends at this share... */
  manyLots: 30,
  manyLotsShare: 0.25,
  /** ...unless its gap is no more than this by then. */
  promisingGap: 0.015,
  /** With more kinks than this, one search that branches on them beats a solve for each branch. */
  mostKinksBySolves: 3,
  /** A bound from relaxations tries every side of this many kinks at a time. */
  kinksInGroup: 4,
  /** Rivals are first sought that beat the worst known by these shares, as such searches are small and gain much. */
  margins: [0.6, 0.2, 0.04, 0.004],
  /** A node that takes longer than this is split, so that a new rival does not undo the proof for all of it. */
  stepsPerNode: 8e6,
  /** Where even a plain solve is slow, a node is allowed this many times as long as that. */
  solvesPerNode: 4,
  /** A node is split so as to part this many of the best portfolios tried. */
  leaders: 30,
  /** A cut leaves the master problem after this many rounds in which it was not within `nearlyBinding` of binding. */
  mostIdleRounds: 12,
  nearlyBinding: 0.003,
} as const;
