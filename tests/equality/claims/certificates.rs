//! What `lrec check --coq` writes. `.ci/certificates` has Coq check such files.

use lrec::internal::claims::{CoqFile, write_coq};
use lrec::{Calculus, CheckOptions};

use super::{checked, options};
use crate::support::{lrec, nested};

fn certified(text: &str, options: &CheckOptions) -> CoqFile {
    write_coq(&checked(text, options), options)
}

/// The part of the file that people read.
fn statements(text: &str) -> String {
    let file = certified(text, &options(Calculus::Lrec));
    assert_eq!(file.omissions, [""; 0]);
    file.text.split_once("\nEnd Evidence.").unwrap().1.to_owned()
}

#[test]
fn the_example_of_the_manual_is_what_is_written() {
    let page = include_str!("../../../spec/certificates.md");
    let block = |kind| page.split_once(kind).unwrap().1.split_once("```").unwrap().0;
    let written = statements(block("```text\n"));
    block("```coq\n").lines().for_each(|line| assert!(written.contains(line), "{line}\n{written}"));
}

#[test]
fn a_statement_reads_as_its_claim() {
    for (claim, statement) in [
        ("forall (t u : Nat). t ->* u => S (S t) = S (S u)", "t ->* u => S (S t) = S (S u) }}"),
        (
            "(\\f. f 1) ~ (\\g. g 2)",
            "~ {{ LRec | (\\f, f 1) ~ (\\g, g 2) at (Nat -o Nat) -o Nat }}",
        ),
        (
            "diverges (erase[Nat -o Nat] (fix[Nat -o Nat] I))",
            "(erase[Nat -o Nat] (fix[Nat -o Nat] I))",
        ),
        // In Coq a product groups to the left.
        ("forall (p : Nat * Nat * Nat). p = p", "(p : program LRec (Nat * (Nat * Nat)))"),
        (
            "forall (A : Type) (f : A -o A). fix[A] f = f (fix[A] f)",
            "forall (A : type) (f : program LRec (A -o A)), {{ LRec | fix[A] f = f (fix[A] f) }}",
        ),
    ] {
        let written = statements(claim);
        assert!(written.contains(statement), "{written}");
    }
}

#[test]
fn a_name_is_changed_only_if_coq_cannot_take_it() {
    let text = "claim fun: 0 = 0; claim fun': 0 = 0; claim c: 0 = 1; claim c_refuted: 0 = 0;
                claim é: 0 = 0; claim α: 0 = 0; 0 = 0";
    let file = certified(text, &options(Calculus::Lrec));
    assert_eq!(
        file.theorems,
        ["fun'2", "fun'", "c_refuted", "c_refuted'", "u00e9", "α", "claim_7"]
    );
    // A variable must not capture a definition, nor may a definition stand for one that hides it.
    let written = statements(r"def f = \x. S x; def g = \x. f (f x); def f = \f. g f; f 0 = 2");
    assert!(written.contains(r"Definition g := <{ \x, f (f x) }>."), "{written}");
    assert!(written.contains(r"Definition f' := <{ \f'2, g f'2 }>."), "{written}");
    assert!(written.contains("f' 0 = 2"), "{written}");
    assert!(statements(r"def add = \m n. add (S m) n; add 0 0 = 1").contains("add' (S m) n }>"));
}

#[test]
fn a_verdict_with_no_certificate_says_why() {
    let deep = format!("halts ({})", nested("I (", "0", ")", 600));
    for (calculus, text, reason) in [
        (Calculus::Lrec, r"fix[Nat] I = fix[Nat] (\x. I x)", "it is undecided"),
        (Calculus::Lrec, "forall (A : Type) (t : A). I t ~ t", "`~` in a claim over all types"),
        (Calculus::Lrec, "forall (A : Type) (t : A). halts <dup[A] t, 0>", "erase or copy"),
        (Calculus::Lrec, "100001 = 100001", "more than 100000 successors"),
        (Calculus::Lrec, "mult 400 400 = 0", "more than 100000 successors"),
        (Calculus::Lrec, &deep, "more than 500 levels"),
        (Calculus::Pcf, "1 + 1 = 3", "claims about PCF"),
    ] {
        let file = certified(text, &options(calculus).fuel(100_000));
        assert!(file.theorems.is_empty() && !file.text.contains("Theorem"), "{text}");
        assert!(file.omissions[0].contains(reason), "{:?}", file.omissions);
        assert!(file.text.contains(&format!("(* {} *)", file.omissions[0])));
    }
}

#[test]
fn the_flag_writes_a_file_and_changes_no_verdict() {
    let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR"));
    let path = folder.join("Verdicts.v").display().to_string();
    let run = |flags: &[&str]| lrec(&[&["check", "--seed", "1"], flags].concat());
    let plain = ["-e", "claim a: I 0 = 0; claim b: I 0 = 1"];
    let (without, with) = (run(&plain), run(&[&plain[..], &["--coq", &path]].concat()));
    assert_eq!((with.status, with.stdout, with.stderr), (1, without.stdout, String::new()));
    let written = || std::fs::read_to_string(&path).unwrap();
    assert!(written().contains("Theorem a :") && written().contains("Theorem b_refuted :"));

    let relaxed = run(&["--relax", "beta", "--coq", &path, "-e", "claim a: I 0 = 0"]);
    assert_eq!(relaxed.stderr, "a has no certificate: certificates do not cover relaxed rules\n");
    assert!(relaxed.status == 0 && !written().contains("Theorem"));

    let before = written();
    for (wrong, cause) in [
        (&["--coq", "my-laws.v", "-e", "0 = 0"][..], "a name such as Laws.v"),
        (&["--coq", "laws.lrec", "-e", "0 = 0"], "a name such as Laws.v"),
        (&["--coq", "nowhere/Laws.v", "-e", "0 = 0"], "folder does not exist"),
        (&["--coq", &path, &path], "would overwrite"),
        (&["--coq", &path, "-e", "0 ="], "expected a term"),
    ] {
        let ran = run(wrong);
        assert!(ran.status == 2 && ran.stderr.contains(cause), "{}", ran.stderr);
    }
    assert_eq!(written(), before);
}
