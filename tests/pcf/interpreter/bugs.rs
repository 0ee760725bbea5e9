//! The planted bugs.

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Bug {
    /// Substitution goes on under a lambda that binds the same name.
    LambdaDoesNotShadow,
    /// Substitution goes on under a `fix` that binds the same name.
    FixDoesNotShadow,
    /// Substitution renames each binder that it passes, always to the same "fresh" name.
    Capture,
    SubstitutionSkipsFix,
    SubstitutionSkipsElse,
    /// A `fix` puts its body, not itself, for its variable.
    FixUnfoldsOnce,
    /// The chosen branch is returned as it stands.
    BranchNotEvaluated,
    DynamicScope,
    /// A name means its outermost binding.
    OutermostBinding,
    /// A delayed argument is evaluated where it is used.
    ThunkHasNoEnvironment,
    /// The body of a `fix` sees no variable but its own.
    FixDropsEnvironment,
    /// A call adds to the function's environment in place.
    SharedEnvironment,
    /// In a recursive function, its own name hides a parameter of that name.
    FunctionHidesParameter,
    PredZeroIsNegative,
    PredZeroFails,
    /// `iszero` gives 1 for true.
    IsZeroInverted,
    /// `iszero` gives its operand.
    IsZeroIsIdentity,
    MinusGoesNegative,
    OperandsSwapped,
    StrictConditional,
    SwappedBranches,
    /// Only 1 chooses the second branch.
    OnlyOneIsFalse,
    ByValueForByName,
}

/// Each bug, with the style and the strategy of the interpreter that has it.
pub const BUGS: [(Bug, &str, &str); 26] = [
    (Bug::LambdaDoesNotShadow, "substitution", "cbn"),
    (Bug::FixDoesNotShadow, "substitution", "cbn"),
    (Bug::FixDoesNotShadow, "substitution", "cbv"),
    (Bug::Capture, "substitution", "cbv"),
    (Bug::SubstitutionSkipsFix, "substitution", "cbv"),
    (Bug::SubstitutionSkipsElse, "substitution", "cbn"),
    (Bug::FixUnfoldsOnce, "substitution", "cbv"),
    (Bug::BranchNotEvaluated, "substitution", "cbn"),
    (Bug::DynamicScope, "environment", "cbv"),
    (Bug::DynamicScope, "environment", "cbn"),
    (Bug::OutermostBinding, "environment", "cbv"),
    (Bug::ThunkHasNoEnvironment, "environment", "cbn"),
    (Bug::FixDropsEnvironment, "environment", "cbv"),
    (Bug::SharedEnvironment, "environment", "cbv"),
    (Bug::FunctionHidesParameter, "environment", "cbv"),
    (Bug::PredZeroIsNegative, "environment", "cbv"),
    (Bug::PredZeroFails, "substitution", "cbn"),
    (Bug::IsZeroInverted, "environment", "cbn"),
    (Bug::IsZeroIsIdentity, "substitution", "cbv"),
    (Bug::MinusGoesNegative, "environment", "cbv"),
    (Bug::OperandsSwapped, "environment", "cbn"),
    (Bug::StrictConditional, "environment", "cbv"),
    (Bug::SwappedBranches, "substitution", "cbn"),
    (Bug::OnlyOneIsFalse, "environment", "cbv"),
    (Bug::ByValueForByName, "substitution", "cbn"),
    (Bug::ByValueForByName, "environment", "cbn"),
];
