//! False claims, made by mutating true ones. The benchmark draws on them too.

use lrec::internal::claims::{CheckOptions, Claim, Statement, Theory, fill, read};
use lrec::internal::{Definitions, Kind, Rng};
use lrec::{Calculus, Evaluator, Options, Reader, Source, Term};

const SOURCES: [&str; 2] = [
    include_str!("../../../spec/claims/arithmetic.lrec"),
    include_str!("../../../spec/claims/paper.lrec"),
];

/// What a word of a claim may be changed into.
const SWAPS: [&[&str]; 6] = [
    &["add", "mult"],
    &["0", "1", "2"],
    &["k", "m", "n", "(S n)", "(S m)", "(add m n)", "(pred n)", "0", "t", "u", "(f u)"],
    &["fst", "snd"],
    &["pred", "iszero", "double", "S", "I", "f", "v"],
    &["Num", "Nat"],
];

pub fn claims(calculus: Calculus, text: &str) -> Result<Vec<Claim>, lrec::Error> {
    read(&Reader::new(calculus), &Definitions::new(), &Source::new("<claims>", text))
}

/// Tries to prove `count` different false claims, each with all the true ones as lemmas.
/// Gives those that were proved, and the number of true mutants that were proved along the way.
pub fn attack(count: usize, nodes: u64) -> (Vec<String>, usize) {
    let theory_of = |source: &str| {
        let mut theory = Theory::new(&CheckOptions::new(Calculus::Lrec, 1));
        for claim in claims(Calculus::Lrec, source).unwrap() {
            theory.search(&claim).and_then(|found| theory.admit(&claim, &found)).unwrap();
        }
        theory.with_nodes(nodes)
    };
    let theories = SOURCES.map(theory_of);
    let (mut seen, mut wrongly, mut rightly) = (std::collections::HashSet::new(), Vec::new(), 0);
    let (mut rng, mut left) = (Rng::new(1), count);
    while left > 0 {
        let file = rng.below(SOURCES.len());
        let Some(claim) = mutant(SOURCES[file], &mut rng) else { continue };
        if !seen.insert(claim.to_string()) {
            continue;
        }
        let is_false = is_false(&claim);
        // A few of the others show that the prover is at work.
        if is_false || rightly < 10 {
            let mut theory = theories[file].clone();
            let is_proved =
                theory.search(&claim).and_then(|it| theory.admit(&claim, &it)).is_some();
            wrongly.extend((is_false && is_proved).then(|| claim.to_string()));
            rightly += usize::from(!is_false && is_proved);
        }
        left -= usize::from(is_false);
    }
    (wrongly, rightly)
}

/// A claim of `source` with up to four words changed, if it is still typed.
fn mutant(source: &str, rng: &mut Rng) -> Option<Claim> {
    let code: Vec<&str> = source.lines().filter(|line| !line.starts_with("--")).collect();
    let code = code.join(" ");
    let (definitions, claims_text): (Vec<&str>, Vec<&str>) =
        code.split_inclusive(';').map(str::trim).partition(|item| item.starts_with("def"));
    let spaced = rng.pick(&claims_text).replace('(', "( ").replace(')', " )").replace(';', " ;");
    let mut words: Vec<&str> = spaced.split(' ').collect();
    let body = words.iter().position(|word| *word == ").")?;
    let swaps_for = |word: &str| {
        SWAPS.into_iter().filter(|swaps| swaps.contains(&word)).collect::<Vec<_>>().concat()
    };
    let may_change =
        |&at: &usize| words[at] == "Num" || at > body && !swaps_for(words[at]).is_empty();
    let places: Vec<usize> = (0..words.len()).filter(may_change).collect();
    for _ in 0..=rng.below(4) {
        let place = *places.get(rng.below(places.len()))?;
        let swaps = swaps_for(words[place]);
        words[place] = swaps[rng.below(swaps.len())];
    }
    claims(Calculus::Lrec, &(definitions.concat() + &words.join(" "))).ok()?.pop()
}

/// Whether the machine gives the two sides different numbers, or tuples of them, on some
/// small instance. This uses nothing of `check`'s own testing.
fn is_false(claim: &Claim) -> bool {
    let (Statement::Equal(sides) | Statement::Reduces(sides)) = &claim.conclusion else {
        return false;
    };
    let mut rng = Rng::new(2);
    (0..12).any(|_| {
        let values: Vec<Term> =
            claim.variables.iter().map(|it| small(&it.domain.ty(), &mut rng)).collect();
        let value = |name: &_| {
            Some(values[claim.variables.iter().position(|it| it.name == *name)?].clone())
        };
        let result = |side| {
            let outcome =
                Evaluator::Machine.evaluate(&fill(side, &value), &Options::default().fuel(5_000));
            let is_data =
                |term: &Term| !term.subterms().any(|it| matches!(it.kind(), Kind::Lam(..)));
            outcome.unwrap().result.ok().filter(is_data)
        };
        matches!(sides.each_ref().map(result), [Some(left), Some(right)] if left != right)
    })
}

fn small(ty: &lrec::Type, rng: &mut Rng) -> Term {
    let text = match ty.to_string().as_str() {
        "Nat" => rng.below(4).to_string(),
        "Nat -o Nat" => rng.pick(&[r"\x. S x", "mult 2", "pred"]).to_string(),
        ty => format!("make[{ty}]"),
    };
    lrec::parse(&text).unwrap()
}
