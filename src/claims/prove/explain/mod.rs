//! A proof as `--explain` prints it: first that of the claim, then those of the lemmas that were found.

mod chain;
mod text;

use std::rc::Rc;

use super::Attempt;
use super::check::for_divergence;
use super::law::needed;
use super::proof::{Argument, Derivation, Fact, Formula, Label, Law, Lemma};
use crate::base::stack::grow;
use crate::divergence::Loop;
use crate::render::folding::Dictionary;
use crate::term::{Kind, Term};
use crate::typing::types::Shape;
use text::Writer;

impl Attempt {
    /// The lines of the proof; or, if there is none, of the goal at which the search stopped.
    pub fn explain(&self, dictionary: &Dictionary) -> Vec<String> {
        let writer = Writer::new(dictionary, &self.origins);
        let (lemmas, hypotheses, lines) = Default::default();
        let mut page =
            Page { attempt: self, writer, lemmas, hypotheses, numbered: 0, lines, depth: 0 };
        if let Some(proof) = &self.proof {
            page.lemma(proof);
            page.cited_lemmas();
        } else if let Some(stuck) = &self.stuck {
            let goal = page.writer.law(stuck);
            page.write(format!("the search stopped at {goal}"));
        }
        page.lines.into_iter().chain(page.writer.definitions()).collect()
    }
}

struct Page<'a> {
    attempt: &'a Attempt,
    writer: Writer<'a>,
    /// The lemmas that have been cited. Each is known by its place here.
    lemmas: Vec<Rc<Lemma>>,
    /// Each with its law, and what it is called.
    hypotheses: Vec<(Label, Law, String)>,
    /// The hypotheses that have been numbered in the present lemma.
    numbered: usize,
    lines: Vec<String>,
    depth: usize,
}

impl Page<'_> {
    fn lemma(&mut self, lemma: &Lemma) {
        self.numbered = 0;
        self.argument(&lemma.law, &lemma.argument);
        // That a function which only iterates gives a number goes without saying.
        for total in lemma
            .totals
            .iter()
            .filter(|it| !matches!(it.argument, Argument::Direct(_, Derivation::Iterates)))
        {
            self.name(&Fact::Lemma(total.clone()));
        }
    }

    /// The list grows as it is written, since lemmas cite others.
    fn cited_lemmas(&mut self) {
        let mut written = 0;
        while let Some(lemma) = self.lemmas.get(written).cloned() {
            written += 1;
            let title = format!("lemma {written}: {}", self.writer.law(&lemma.law));
            match self.is_new(&lemma) {
                true => self.under(title, |page| page.lemma(&lemma)),
                false => self.write(title + "  -- proved for an earlier claim"),
            }
        }
    }

    fn is_new(&self, lemma: &Rc<Lemma>) -> bool {
        self.attempt.new.iter().any(|it| Rc::ptr_eq(it, lemma))
    }

    fn argument(&mut self, law: &Law, argument: &Argument) {
        let known = self.hypotheses.len();
        match argument {
            Argument::Direct(labels, derivation) => {
                for (label, premise) in labels.iter().zip(&law.premises) {
                    let line = self.suppose(*label, Law::plain(&[], premise.clone()));
                    self.write(format!("assume {line}"));
                }
                self.derivation(&law.conclusion, derivation);
            }
            Argument::Induction { variable: n, hypotheses, cases } => {
                let stride = hypotheses.len();
                for (value, case) in cases[..stride].iter().enumerate() {
                    let start =
                        if value == 0 { format!("by induction on {n}; ") } else { String::new() };
                    let law = law.at(n, Term::numeral(value as u64));
                    self.under(format!("{start}for {value}:"), |page| page.argument(&law, case));
                }
                let above = |count| Term::succs(count as u64, Term::free(n.clone()));
                for (count, label) in hypotheses.iter().enumerate() {
                    let name = format!("the hypothesis for {}", above(count));
                    self.hypotheses.push((*label, law.above(n, count), name));
                }
                let title = format!("and for {}:", above(stride));
                self.under(title, |page| page.argument(&law.above(n, stride), &cases[stride]));
            }
        }
        self.hypotheses.truncate(known);
    }

    fn derivation(&mut self, goal: &Formula, derivation: &Derivation) {
        let known = self.hypotheses.len();
        grow(|| self.rule(goal, derivation));
        self.hypotheses.truncate(known);
    }

    /// The proof was checked, so nothing here fails.
    fn rule(&mut self, goal: &Formula, derivation: &Derivation) -> Option<()> {
        let terms = goal.terms();
        match derivation {
            Derivation::Evident => self.state(goal, "which is evident"),
            Derivation::Iterates => self.state(goal, "since it only iterates"),
            Derivation::Chain(_) => self.state(goal, "by too many steps to show"),
            Derivation::Rewrite(..) | Derivation::Have { .. } => {
                self.rewriting(goal, derivation)?
            }
            Derivation::Loop(certificate) => {
                let (pattern, by_name) = for_divergence(&terms[0], &self.attempt.options);
                let text = Loop::checked(&pattern, certificate.clone(), &by_name)?.to_string();
                text.lines().for_each(|line| self.write(line.to_owned()));
            }
            Derivation::Cite(citation) => {
                let instance = self.law(&citation.fact)?.instance(&citation.values);
                let mut reasons = vec![self.name(&citation.fact)?];
                for (premise, derivation) in instance.premises.iter().zip(&citation.premises) {
                    match derivation {
                        Derivation::Evident => {}
                        Derivation::Cite(it) if it.premises.is_empty() => {
                            reasons.push(self.name(&it.fact)?)
                        }
                        _ => self.derivation(premise, derivation),
                    }
                }
                self.state(goal, &format!("by {}", reasons.join(" and ")));
            }
            Derivation::Cases { number, predecessor, label, cases } => {
                let values = [Term::zero(), Term::succ(Term::free(predecessor.clone()))];
                for (value, case) in values.into_iter().zip(&**cases) {
                    let line = self
                        .suppose(*label, Law::plain(&[], Formula::Equal([number.clone(), value])));
                    self.under(format!("if {line}:"), |page| page.derivation(goal, case));
                }
            }
            Derivation::Absurd(below, rest) => {
                self.derivation(&Formula::Equal([Term::zero(), Term::succ(below.clone())]), rest);
                self.write("which is impossible".to_owned());
            }
            Derivation::Inject(wholes, rest) => {
                self.derivation(&Formula::Equal(wholes.clone()), rest);
                self.state(goal, "as parts of equal values");
            }
            Derivation::Equality(rest) => {
                self.derivation(&Formula::Equal([terms[0].clone(), terms[1].clone()]), rest)
            }
            Derivation::Apply(x, rest) => {
                let Formula::Alike(ty, sides) = goal else { return None };
                let Shape::Lolli(_, range) = ty.shape() else { return None };
                let applied = sides.clone().map(|side| Term::app(side, Term::free(x.clone())));
                self.write(format!("for any argument {x}:"));
                self.derivation(&Formula::Alike(range.clone(), applied), rest);
            }
            Derivation::Components(parts) => {
                let Formula::Alike(ty, [t, u]) = goal else { return None };
                let Shape::Tensor(first, second) = ty.shape() else { return None };
                for (child, (ty, which)) in (0..).zip([(first, "first"), (second, "second")]) {
                    let goal = Formula::Alike(
                        ty.clone(),
                        [t.child(child)?.clone(), u.child(child)?.clone()],
                    );
                    let title = format!("for the {which} components:");
                    self.under(title, |page| page.derivation(&goal, &parts[usize::from(child)]));
                }
            }
            Derivation::Needs(rest) => {
                self.derivation(&Formula::Diverges(needed(&terms[0])?.clone()), rest);
                self.state(goal, "since it needs that value");
            }
        }
        Some(())
    }

    /// Shows a law that is proved on the way. A mere instance of a hypothesis goes by the name of that.
    fn have(&mut self, label: Label, law: &Law, argument: &Argument) -> Option<()> {
        let name = match argument {
            Argument::Direct(_, Derivation::Cite(it)) if it.premises.is_empty() => {
                self.name(&it.fact)?
            }
            _ => {
                self.numbered += 1;
                let (name, text) = (format!("({})", self.numbered), self.writer.law(law));
                let start = self.lines.len();
                self.under(format!("{name} {text}, since"), |page| page.argument(law, argument));
                // One line that only says it again, with a reason, is joined to the title.
                if let [_, only] = &self.lines[start..]
                    && matches!(
                        argument,
                        Argument::Direct(_, Derivation::Cite(_) | Derivation::Iterates)
                    )
                {
                    let line = format!("{name} {}", only.trim_start());
                    self.lines.truncate(start);
                    self.write(line);
                }
                name
            }
        };
        self.hypotheses.push((label, law.clone(), name));
        Some(())
    }

    fn law<'f>(&'f self, fact: &'f Fact) -> Option<&'f Law> {
        match fact {
            Fact::Hypothesis(label) => Some(&self.hypotheses.iter().rfind(|it| it.0 == *label)?.1),
            Fact::Lemma(lemma) => Some(&lemma.law),
        }
    }

    /// What `fact` is called. A lemma that the search found gets a number when it is first cited.
    fn name(&mut self, fact: &Fact) -> Option<String> {
        let lemma = match fact {
            Fact::Hypothesis(label) => {
                return Some(self.hypotheses.iter().rfind(|it| it.0 == *label)?.2.clone());
            }
            Fact::Lemma(lemma) => lemma,
        };
        if let Some(name) = lemma.name.as_ref().filter(|_| !self.is_new(lemma)) {
            return Some(format!("claim {name}"));
        } else if let Some(function) = self.defined_by(lemma) {
            return Some(format!(
                "the definition of {}",
                self.writer.term(|| Some(function.clone()))
            ));
        }
        let place = self.lemmas.iter().position(|it| Rc::ptr_eq(it, lemma)).unwrap_or_else(|| {
            self.lemmas.push(lemma.clone());
            self.lemmas.len() - 1
        });
        Some(format!("lemma {}", place + 1))
    }

    /// The function whose call `lemma` only reduces.
    fn defined_by<'l>(&self, lemma: &'l Lemma) -> Option<&'l Term> {
        let mut cites = false;
        lemma.argument.visit(&mut |_| cites = true);
        (!cites && matches!(lemma.argument, Argument::Direct(_, Derivation::Rewrite(..))))
            .then_some(())?;
        let function = |term: &&'l Term| {
            if let Kind::App(function, _) = term.kind() { Some(function) } else { None }
        };
        let mut spine = std::iter::successors(lemma.law.conclusion.terms().first(), function);
        spine.find(|term| self.attempt.origins.iter().any(|it| it.0 == **term))
    }

    /// Numbers a new hypothesis, and gives its text.
    fn suppose(&mut self, label: Label, law: Law) -> String {
        self.numbered += 1;
        let (name, text) = (format!("({})", self.numbered), self.writer.law(&law));
        self.hypotheses.push((label, law, name.clone()));
        format!("{name} {text}")
    }

    fn state(&mut self, formula: &Formula, reason: &str) {
        let formula = self.writer.formula(formula);
        self.write(format!("{formula}, {reason}"));
    }

    fn under(&mut self, title: String, body: impl FnOnce(&mut Self)) {
        self.write(title);
        self.depth += 1;
        body(self);
        self.depth -= 1;
    }

    fn write(&mut self, line: String) {
        self.lines.push("  ".repeat(self.depth) + &line);
    }
}
