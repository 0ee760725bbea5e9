//! Claims: testing them, refuting them with evidence, and proving them (`spec/claims.md`).

mod metatheory;
mod names;
mod options;
pub mod prove;
mod reach;
mod read;
mod report;
mod testing;

pub use metatheory::Property;
pub use names::fill;
pub use options::CheckOptions;
pub use reach::head_step;
pub use read::read;
pub use report::{Checked, Standing};

use crate::syntax::claim::Claim;
use prove::Theory;

/// A proved claim is tested only to catch a fault of ours, so on this many times less fuel.
const CROSS_CHECK: u64 = 10;

/// Checks each claim as it is asked for. A proof may use the earlier claims that were proved.
pub fn check(claims: &[Claim], options: &CheckOptions) -> impl Iterator<Item = Checked> {
    let mut theory = Theory::new(options);
    claims.iter().map(move |claim| {
        // Each runs whatever the other found, so that a fault in one shows as a clash.
        let proof = theory.search(claim).and_then(|found| theory.admit(claim, &found));
        let fuel = if proof.is_some() { options.fuel / CROSS_CHECK } else { options.fuel };
        let tested = testing::test(claim, &CheckOptions { fuel, ..*options });
        Checked { name: claim.name.clone(), tested, proof }
    })
}
