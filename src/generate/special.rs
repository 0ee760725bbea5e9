//! Terms for one purpose each. A fragment that has no such terms gets ordinary ones.

use super::builder::Builder;
use super::even::EvenChoices;
use super::fragment::Purpose;
use super::generator::Generator;
use super::near_miss::Planter;
use super::shrink::binders::inline;
use crate::base::random::Rng;
use crate::term::Term;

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

    /// A closed term with a loop as the one operand that `even` chooses, and little else: a case
    /// for what call-by-name leaves alone.
    pub fn looping_operand(&self, mut even: EvenChoices, rng: &mut Rng) -> Term {
        let mut builder = Builder::new(*self, rng);
        if !self.fragment.is_plentiful() || !builder.can_diverge() {
            return self.term(rng);
        }
        let (around, ty) = even.pick(&builder.idioms.operands).clone();
        let term = inline(&around, 0, &builder.divergent(&ty, Vec::new()));
        let is_fit = !self.closed_construction || term.is_closed_at_construction();
        if is_fit { term } else { self.term(rng) }
    }

    /// A function whose variable is the one operand that `even` chooses: a case for one side condition.
    pub fn open_operand(&self, mut even: EvenChoices, rng: &mut Rng) -> Term {
        if !self.fragment.is_plentiful() || self.closed_construction {
            return self.function(rng);
        }
        let mut builder = Builder::new(*self, rng);
        Term::lam(builder.name(), even.pick(&builder.idioms.operands).0.clone())
    }

    /// A closed term with one fault of linearity or type, planted without asking the type checker.
    pub fn near_miss(&self, rng: &mut Rng) -> Term {
        self.near_miss_by(EvenChoices::random(rng), rng)
    }

    /// The near miss whose fault `even` chooses.
    pub fn near_miss_by(&self, even: EvenChoices, rng: &mut Rng) -> Term {
        Planter::new(Builder::new(*self, rng), even).near_miss()
    }

    /// A closed term whose principal type lays bare the typing rule that `even` chooses.
    pub fn bare_rule(&self, even: EvenChoices, rng: &mut Rng) -> Term {
        Planter::new(Builder::new(*self, rng), even).bare_rule()
    }
}
