//! The switches of the planted bugs, which `bugs.tsv` describes.

use std::sync::atomic::{AtomicBool, Ordering};

listed_enum! {
    Bug {
        AdditionIgnoresStride, AdditionIgnoresUpdate, AdjacentUpdateSkipped, BetaBindsInSequence,
        BetaCapturesSurplus, CallDemandsArguments, CallsMergedByFirstArgument, CaptureHidesLocal,
        ClosureSharedPerSite, DifferenceTestAsEquality, ElseAssumesOne, EtaExposesCall,
        EvaluatedMarkSurvivesShadowing, EvenFactorShifts, FloatedLetCaptures, FloatedSplitCaptures,
        FoldedMinusWraps, FrameSizedByLastLet, FunctionIndexInOneByte, HoistChecksFirstParameter,
        HoistSpeculatesCall, ImmediateSignExtended, InnerClosureTakesOwnName, JumpInOneByte,
        LetOutlivesScope, LoopAssignsInSequence, MergedRunCountsOne,
        MinusOfMinusRegrouped, MinusThenPlusCancels, NestedTestAsNegation, OffsetNotScaled,
        PackedSlotOffByOne, PairBindsInSequence, PairEtaIgnoresOrder, PartialExtendedInPlace,
        PartialHoldsFour, PeepholeCrossesLabel, PoolIndexOutlivesFunction, PredecessorInPlace,
        RecDemandsBase, RecForcesSecond, RecForcesStep, RecUpdatesEarly, RecursionMissedInClosure,
        RunLengthInOneByte, SavedBaseInTwoBytes, SecondPatternNameCaptures, SelectBecomesSign,
        SelectionSpeculated, SharingCommutesMinus, SharingIgnoresShadowing, SplitEmptiesPair,
        SplitFloatsFromLet, SplitFloatsFromSuccessor, StoreAndLoadDropped, SubstitutionCaptures,
        SubstitutionEntersFix, SuccessorDemandsOperand, SurplusBufferShared, SurplusReversed,
        TailCallCopyOverlaps, TailCallDropsSurplus, ThunkSharedPerSite, UncurryingMergesParameters,
        UnrollingSkipsUpdate, UnrollingTakesWholeRun, UpdateDropsHeldArguments, UpdateStackFixed,
        UsesMissUpdate, WideOperandOffByOne,
    }
}

static SWITCHES: [AtomicBool; Bug::ALL.len()] = [const { AtomicBool::new(false) }; Bug::ALL.len()];

impl Bug {
    /// The bug `SomeName` is called `some-name`.
    pub fn named(name: &str) -> Option<Self> {
        let letters = name.replace('-', "");
        let is_named = |bug: &Self| format!("{bug:?}").eq_ignore_ascii_case(&letters);
        Self::ALL.iter().copied().find(is_named)
    }
}

pub fn on(bug: Bug) -> bool {
    SWITCHES[bug as usize].load(Ordering::Relaxed)
}

/// Switches these bugs on, and all others off.
pub fn switch_on(bugs: &[Bug]) {
    for (bug, switch) in Bug::ALL.iter().zip(&SWITCHES) {
        switch.store(bugs.contains(bug), Ordering::Relaxed);
    }
}
