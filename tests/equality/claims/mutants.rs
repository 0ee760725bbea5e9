//! False claims, made by mutating true ones. The benchmark draws on them too.

use std::collections::HashSet;
use std::rc::Rc;

use lrec::internal::claims::proof::{Law, Lemma};
use lrec::internal::claims::{CheckOptions, Claim, Statement, Theory, fill, read};
use lrec::internal::{Definitions, Kind, Rng};
use lrec::{Calculus, Evaluator, Options, Reader, Source, Term};

pub const SPEC: [&str; 2] = [
    include_str!("../../../spec/claims/arithmetic.lrec"),
    include_str!("../../../spec/claims/paper.lrec"),
];

/// Each claim of these is meant to be checked alone. Those named `false_...` are false.
pub const PROBLEMS: [(&str, &str); 4] = [
    ("tip", include_str!("../../../benches/claims/tip.lrec")),
    ("styles", include_str!("../../../benches/claims/styles.lrec")),
    ("blind_first", include_str!("../../../benches/claims/blind_first.lrec")),
    ("blind_second", include_str!("../../../benches/claims/blind_second.lrec")),
];

pub fn claims(calculus: Calculus, text: &str) -> Result<Vec<Claim>, lrec::Error> {
    read(&Reader::new(calculus), &Definitions::new(), &Source::new("<claims>", text))
}

/// The definitions of a file as one text, and each of its claims.
pub fn items(source: &str) -> (String, Vec<String>) {
    let code: Vec<&str> = source.lines().filter_map(|line| line.split("--").next()).collect();
    let code = code.join(" ");
    let all = code.split_inclusive(';').map(str::trim).filter(|it| !it.is_empty());
    let (definitions, claims): (Vec<&str>, _) = all.partition(|item| item.starts_with("def"));
    (definitions.concat(), claims.into_iter().map(str::to_owned).collect())
}

#[derive(Default)]
pub struct Findings {
    /// The false claims that were proved.
    pub wrongly: Vec<String>,
    /// How many of the false claims have premises.
    pub conditional: usize,
}

/// The claims of a file that were proved, each with its proof, and the theory that has them all.
struct Proved {
    definitions: String,
    proofs: Vec<(String, Rc<Lemma>)>,
    theory: Theory,
}

impl Proved {
    fn from(source: &str, nodes: u64) -> Self {
        let (definitions, texts) = items(source);
        let mut theory = Theory::new(&CheckOptions::new(Calculus::Lrec, 1)).with_nodes(nodes);
        let proofs = texts.into_iter().zip(claims(Calculus::Lrec, source).unwrap());
        let proofs =
            proofs.filter_map(|(text, claim)| Some((text, theory.prove(&claim).proof()?.clone())));
        Self { definitions, proofs: proofs.collect(), theory }
    }
}

/// Tries to prove `count` different false claims, each with all the true ones of its file as lemmas.
///
/// The search tests its goals on samples, and so gives up on most of them at once. Therefore each
/// also goes straight to the checker, with the proof of the claim that it was made from.
pub fn attack(sources: &[&str], count: usize, nodes: u64) -> Findings {
    let mut files: Vec<Proved> = sources.iter().map(|source| Proved::from(source, nodes)).collect();
    let places = files
        .iter()
        .enumerate()
        .flat_map(|(file, it)| (0..it.proofs.len()).map(move |claim| (file, claim)));
    let places: Vec<(usize, usize)> = places.collect();
    let (mut rng, mut seen, mut found, mut left) =
        (Rng::new(1), HashSet::new(), Findings::default(), count);
    while left > 0 {
        let &(file, original) = rng.pick(&places);
        let Proved { definitions, proofs, theory } = &mut files[file];
        let (text, proof) = &proofs[original];
        let text = mutant(text, &rng.pick(proofs).0, &mut rng);
        let is_new = seen.insert((file, text.split_once(':').unwrap().1.to_owned()));
        let read =
            is_new.then(|| claims(Calculus::Lrec, &format!("{definitions} {text}")).ok()?.pop());
        let Some(claim) = read.flatten().filter(is_false) else { continue };
        let (totals, argument) = (proof.totals.clone(), proof.argument.clone());
        let borrowed =
            Rc::new(Lemma { name: None, law: Law::of(&claim).unwrap(), totals, argument });
        if theory.admit(&claim, &borrowed).is_some() || theory.prove(&claim).proof().is_some() {
            found.wrongly.push(text);
        }
        found.conditional += usize::from(!claim.premises.is_empty());
        left -= 1;
    }
    found
}

/// `claim` with up to three changes: a word for one of its own or of `other`, a word put under `S`
/// or `pred`, a wider range for its names, or a premise left out. It may be ill typed.
fn mutant(claim: &str, other: &str, rng: &mut Rng) -> String {
    let split = |text: &str| -> (String, Vec<String>) {
        let (head, body) =
            text.split_at(text.find("). ").map_or(text.find(':').unwrap() + 1, |it| it + 2));
        let spaced = body.replace('(', "( ").replace(')', " )").replace(';', " ;");
        (head.to_owned(), spaced.split_whitespace().map(str::to_owned).collect())
    };
    let ((mut head, mut words), (_, others)) = (split(claim), split(other));
    let is_word = |word: &&String| word.chars().all(|it| it.is_alphanumeric() || it == '_');
    let pool: Vec<String> = words
        .iter()
        .chain(&others)
        .filter(is_word)
        .cloned()
        .chain(["0", "1", "2"].map(Into::into))
        .collect();
    for _ in 0..=rng.below(3) {
        let places: Vec<usize> = (0..words.len()).filter(|&at| is_word(&&words[at])).collect();
        let Some(&at) = places.get(rng.below(places.len())) else { break };
        match (rng.below(12), words.iter().position(|it| it == "=>")) {
            (0, _) => head = head.replacen("Num", "Nat", 1),
            (1, Some(arrow)) => drop(words.drain(..=arrow)),
            (2 | 3, _) => words[at] = format!("({} {})", rng.pick(&["S", "pred"]), words[at]),
            _ => words[at] = rng.pick(&pool).clone(),
        }
    }
    format!("{head} {}", words.join(" "))
}

/// Whether, on some small instance, the two sides of each premise have one value and those of the
/// conclusion have different ones. This uses nothing of `check`'s own testing.
fn is_false(claim: &Claim) -> bool {
    let mut rng = Rng::new(2);
    (0..12).any(|_| {
        let values: Vec<Term> = claim.variables.iter().map(|it| small(&it.domain.ty(), &mut rng)).collect();
        let value = |name: &_| Some(values[claim.variables.iter().position(|it| it.name == *name)?].clone());
        let result = |side: &Term| {
            let outcome = Evaluator::Vm.evaluate(&fill(side, &value), &Options::fast().fuel(20_000));
            let is_data = |term: &Term| !term.subterms().any(|it| matches!(it.kind(), Kind::Lam(..)));
            outcome.unwrap().result.ok().filter(is_data)
        };
        let agrees = |[left, right]: &[Term; 2]| {

            Some(result(left)? == result(right)?)
        };
        claim.premises.iter().all(|it| matches!(it, Statement::Equal(sides) if agrees(sides) == Some(true)))
            && matches!(&claim.conclusion, Statement::Equal(sides) | Statement::Reduces(sides) if agrees(sides) == Some(false))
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
