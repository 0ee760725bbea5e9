//! Terms for one purpose each. A fragment that has no such terms gets ordinary ones.

use super::Generator;
use super::builder::Builder;
use super::fragment::Purpose;
use super::near_miss::Planter;
use super::ticket::Ticket;
use crate::base::construct::Construct;
use crate::base::random::Rng;
use crate::term::Term;
use crate::typing::types::Type;

#[doc(hidden)]
impl Generator {
    /// A closed function whose body is rich in redexes that its variables block: a case for
    /// normalisation, where side conditions show.
    pub fn function(&self, rng: &mut Rng) -> Term {
        if !self.fragment.is_plentiful() {
            return self.term(rng);
        }
        let [domain, range] =
            [Purpose::ERASE, Purpose::MAKE].map(|it| self.fragment.random_type(rng, it));
        let mut builder = Builder::new(*self, rng);
        builder.favours_open_redexes = true;
        builder.lambda(&domain, false, &range, Vec::new(), self.size / 2)
    }

    /// A closed number that takes a few hundred unfoldings: a case for deep stacks and large sums.
    pub fn long_run(&self, rng: &mut Rng) -> Term {
        let turns = 200 + rng.below(120) as u64;
        if !self.fragment.is_plentiful() {
            return self.around(turns, rng);
        }
        Builder::new(*self, rng).recursor(Some(Term::numeral(turns)), &Type::nat(), Vec::new(), 4)
    }

    /// A closed number that starts from `numeral`, and adds a little to it in a few steps.
    pub fn around(&self, numeral: u64, rng: &mut Rng) -> Term {
        if !self.fragment.has(Construct::Num) {
            return self.term(rng);
        }
        let mut builder = Builder::new(*self, rng);
        let count = builder.random_size() / 4;
        builder.expanded(Term::numeral(numeral), count)
    }

    /// A closed term with one fault of linearity or type, planted without asking the type checker.
    pub fn near_miss(&self, rng: &mut Rng) -> Term {
        self.near_miss_by(Ticket::random(rng), rng)
    }

    /// The near miss whose fault `ticket` chooses.
    pub fn near_miss_by(&self, ticket: Ticket, rng: &mut Rng) -> Term {
        Planter::new(Builder::new(*self, rng), ticket).near_miss()
    }

    /// A closed term whose principal type lays bare the typing rule that `ticket` chooses.
    pub fn bare_rule(&self, ticket: Ticket, rng: &mut Rng) -> Term {
        Planter::new(Builder::new(*self, rng), ticket).bare_rule()
    }
}
