//! The planted bugs. Each is one slip in the implementation of `subject/`.

use lrec::Calculus::{self, L, Lmu, Lrec, Pcf};

macro_rules! bugs {
    ($($kind:literal { $($bug:ident in $calculus:ident: $slip:literal,)+ })+) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Bug { $($($bug,)+)+ }

        pub const PLANTED: &[Planted] =
            &[$($(Planted { bug: Bug::$bug, kind: $kind, calculus: $calculus, slip: $slip },)+)+];
    };
}

pub struct Planted {
    pub bug: Bug,
    pub kind: &'static str,
    /// The calculus whose campaign must find it.
    pub calculus: Calculus,
    pub slip: &'static str,
}

/// The bugs that a subject has, as bits.
#[derive(Clone, Copy)]
pub struct Slip(u128);

impl Slip {
    pub const NONE: Self = Self(0);

    pub fn of(bugs: &[Bug]) -> Self {
        Self(bugs.iter().fold(0, |bits, &bug| bits | 1 << bug as u32))
    }

    pub fn is(self, bug: Bug) -> bool {
        self.0 >> bug as u32 & 1 == 1
    }
}

bugs! {
    "substitution" {
        LambdaShadow in Lrec: "enters a lambda that rebinds the variable",
        LetShadowFirst in Lrec: "enters a `let` whose first name rebinds it",
        LetShadowSecond in Lrec: "enters a `let` whose second name rebinds it",
        LetShadowsItsPair in Lrec: "takes a `let`'s names to be bound in its pair too",
        SkipsUpdate in Lrec: "does not enter `w`",
        SkipsSucc in Lrec: "does not enter `S t`",
        SkipsMinFunction in Lmu: "does not enter the `f` of `min`",
        StaleRenaming in Lrec: "renames a binder `x` to `x1`, which captures if that is in use",
        BinderHidesFree in Lrec: "calls a term closed if each name in it is bound somewhere in it",
        LetIndices in Lrec: "writes a `let`'s two de Bruijn indices the wrong way round",
    }
    "rule" {
        BetaDropsBody in Lrec: "Beta on a body that is an application gives the argument",
        LetSwaps in Lrec: "Let swaps the components",
        Rec0AppliesStep in Lrec: "Rec0 gives `v u`",
        RecSSkipsUpdate in Lrec: "RecS forgets `w`",
        RecSSwaps in Lrec: "RecS passes `<t', t>` to `w`",
        RecSResetsSecond in Lrec: "RecS passes `<t, 0>` to `w`",
        RecSAccumulates in Lrec: "RecS gives `rec (w <t, t'>) (v u) v w`",
        Iter0AppliesStep in L: "Iter0 gives `v u`",
        IterSAccumulates in L: "IterS gives `iter t (v u) v`",
        Min0GivesZero in Lmu: "Min0 gives 0",
        MinSTestsOld in Lmu: "MinS tests `f u`",
        MinSTestsCount in Lmu: "MinS tests `f t`",
        MinSTestsTested in Lmu: "MinS tests `f (S t)`",
        DeepSkipsSecond in Lrec: "the goal `deep` leaves a pair's second component",
        DeepStopsInPairs in Lrec: "the goal `deep` does not go under `S` within a pair",
        ValueLetIsLazy in Lrec: "by value, `let` evaluates no component",
        ValueLetSkipsSecond in Lrec: "by value, `let` evaluates only the first component",
    }
    "side condition" {
        OpenBeta in Lrec: "Beta takes an open argument",
        OpenLetFirst in Lrec: "Let takes an open first component",
        OpenLetSecond in Lrec: "Let takes an open second component",
        OpenRec0Second in Lrec: "Rec0 drops an open `t'`",
        OpenRec0Step in Lrec: "Rec0 drops an open `v`",
        OpenRec0Update in Lrec: "Rec0 drops an open `w`",
        OpenRecSStep in Lrec: "RecS copies an open `v`",
        OpenRecSUpdate in Lrec: "RecS copies an open `w`",
        OpenIter0 in L: "Iter0 drops an open `v`",
        OpenIterS in L: "IterS copies an open `v`",
        OpenMin0 in Lmu: "Min0 drops an open `f`",
        OpenMinSCount in Lmu: "MinS drops an open `t`",
        OpenMinSStart in Lmu: "MinS copies an open `u`",
        OpenMinSFunction in Lmu: "MinS copies an open `f`",
        Rec0WaitsForBase in Lrec: "Rec0 also waits for `u` to be closed",
        RecSWaitsForCount in Lrec: "RecS also waits for `t` to be closed",
    }
    "strictness" {
        ForcesArgument in Lrec: "forces an argument, by name",
        ForcesLetFirst in Lrec: "forces the first component that `let` binds, by name",
        ForcesLetSecond in Lrec: "forces the second component that `let` binds, by name",
        ForcesUnderSucc in Lrec: "forces `t` in a resulting `S t`",
        ForcesPairFirst in Lrec: "forces the first component of a resulting pair",
        ForcesPairSecond in Lrec: "forces the second component of a resulting pair",
        ForcesRecCount in Lrec: "forces the `t` of RecS",
        ForcesRecSecond in Lrec: "forces `t'`",
        ForcesRecBase in Lrec: "forces the `u` of `rec`",
        ForcesRecStep in Lrec: "forces the `v` of `rec`",
        ForcesRecUpdate in Lrec: "forces `w`",
        ForcesIterBase in Lmu: "forces the `u` of `iter`",
        ForcesIterStep in Lmu: "forces the `v` of `iter`",
        ForcesMinCount in Lmu: "forces the `t` of MinS",
        ForcesMinStart in Lmu: "forces the `u` of `min`",
        ForcesMinFunction in Lmu: "forces the `f` of `min`",
    }
    "typing" {
        NoOccursCheck in Lrec: "has no occurs check",
        AllowsUnused in Lrec: "lets a lambda ignore its variable",
        AllowsUnusedComponent in Lrec: "lets a `let` ignore its second variable",
        AllowsReuse in Lrec: "lets a variable be used twice",
        AllowsReuseOfFirst in Lrec: "lets a `let`'s first variable be used twice",
        AllowsReuseOfSecond in Lrec: "lets a `let`'s second variable be used twice",
        FindsOutermost in Lrec: "looks a name up from the outside in",
        SuccUnchecked in Lrec: "does not check the argument of `S`",
        ArgumentUnchecked in Lrec: "does not check an argument",
        SecondUnchecked in Lrec: "lets `t'` have any type",
        StepRangeUnchecked in Lrec: "lets `v` return any type",
        UpdateUnchecked in Lrec: "does not check `w`",
        UpdateResultUnchecked in Lrec: "lets the second component that `w` gives have any type",
        MinStartUnchecked in Lmu: "types `min` as `Nat, a, a -o Nat` giving `a`",
        CountUnchecked in L: "does not check the counter of `iter`",
        MinFunctionUnchecked in Lmu: "does not check the `f` of `min`",
        TensorIsLolli in Lrec: "unifies `*` with `-o`",
        NotPrincipal in Lrec: "makes open types `Nat`",
        NoParentheses in Lrec: "prints `(A * B) * C` without parentheses",
    }
    "PCF" {
        PredUnderflows in Pcf: "`pred 0` is stuck",
        IsZeroIsBoolean in Pcf: "`iszero 0` is 1",
        CondForcesBoth in Pcf: "`cond` forces the branch that it drops",
        PcfByValue in Pcf: "forces an argument",
        BranchesUnchecked in Pcf: "lets the branches of `cond` differ in type",
        CompilesLazySucc in Pcf: "compiles `succ` to `\\x. S x`",
        CompilesSwappedCond in Pcf: "compiles `cond` with its branches swapped",
        CompilesConsuming in Pcf: "compiles an unused variable by consuming it",
        CopiesAtNat in Pcf: "compiles every copy with `dup[Nat]`",
        FixesAtNat in Pcf: "compiles every `fix` with `fix[Nat]`",
        StopsAtLet in Pcf: "has the paper's `[x]t`, with no case for `let`",
    }
    "scale" {
        ThirdUnfolding in Lrec: "forgets `w` at a recursor's third unfolding",
        TenthUnfolding in L: "forgets `v` at an iterator's tenth unfolding",
        ThirdCandidate in Lmu: "accepts a minimiser's third candidate untested",
        StackOf64 in Lrec: "drops the oldest frame of a stack deeper than 64",
        StackOf200 in Lrec: "drops the oldest frame of a stack deeper than 200",
        LiteralIsByte in Lrec: "reads a numeral modulo 256",
        LiteralIsWord in Lrec: "reads a numeral modulo 65,536",
        SumIsByte in Lrec: "lets successors carry no number past 255",
        FourthBinder in Lrec: "substitutes under at most three binders",
    }
}
