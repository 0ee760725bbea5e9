//! Valid programs that may not mean what their author thinks.

use crate::support::{lrec, lrec_with_input};

/// The type that is printed, and the warnings.
fn typed(flags: &str, text: &str) -> (String, String) {
    let flags: Vec<&str> = flags.split_whitespace().collect();
    let ran = lrec(&[&["type", "-e", text], &flags[..]].concat());
    assert_eq!(ran.status, 0, "{ran:?}");
    (ran.stdout.lines().next().unwrap().to_owned(), ran.stderr)
}

#[test]
fn the_papers_tight_style_is_read_as_before_with_a_warning() {
    for (flags, text, ty, advice) in [
        ("", "λxy.xy", "a -o a", r"write `\x y. x y`"),
        ("", "𝜆𝑥𝑦.𝑥𝑦", "a -o a", r"write `\x y. x y`"),
        ("", r"\x1x2.x1x2", "a -o a", r"write `\x1 x2. x1 x2`"),
        ("", "def a = λfx.fx;\n<a, 0>", "(a -o a) * Nat", "`fx` is read as one name"),
        ("--calculus pcf", "λxy.0", "Nat -> Nat", r"write `\x y. 0`"),
        ("--calculus pcf", "λxλy.0", "Nat -> Nat", r"write `\x y. 0`"),
        ("--calculus pcf --open", "λx.fx", "Nat -> Nat", r"write `\x. f x`"),
        ("--open", "S0", "a", "write `S 0`"),
        ("--open", "<SS0, Sx>", "a * b", "write `S (S 0)`"),
        ("--calculus pcf --open", "S0", "Nat", "write `succ 0`"),
        ("--calculus pcf --open", "is-zero 0", "Nat", "write `iszero`"),
        ("--calculus pcf --open", "let f = succ in f end", "Nat", "`end` is read as a free"),
    ] {
        let (found, warnings) = typed(flags, text);
        assert!(warnings.starts_with("warning: ") && warnings.contains(advice), "{warnings}");
        assert_eq!(found, ty, "{text}");
    }
}

#[test]
fn ordinary_names_get_no_warning() {
    for text in [
        r"\xs. xs",
        r"\x.x",
        r"\n1.n1",
        r"\xs ys.<xs, ys>",
        r"(\x.x) (\xs. xs)",
        r"\acc.acc",
        r"(\xy.S xy) 1",
        r"\S0. S0",
        "Sum",
    ] {
        assert_eq!(typed("--open", text).1, "", "{text}");
    }
    assert!(!lrec(&["run", "-e", "S0"]).stderr.contains("warning"));
}

#[test]
fn every_way_in_warns_and_gives_the_same_result() {
    for command in
        ["run", "crosscheck", "trace", "graph", "normalize", "compile", "equal -e I", "run --json"]
    {
        let run = |text| lrec(&Vec::from_iter(command.split(' ').chain(["-e", text])));
        let (tight, spaced) = (run("λxy.xy"), run("λxy. xy"));
        assert_eq!((tight.stdout, tight.status), (spaced.stdout, spaced.status));
        assert!(
            tight.stderr.contains("warning") && !spaced.stderr.contains("warning"),
            "{command}"
        );
    }
    let ran = lrec(&["check", "--seed", "1", "-e", "claim alike: (λxy.xy) = I;"]);
    assert!(ran.stdout == "alike: proved\n" && ran.stderr.starts_with("warning: `xy`"), "{ran:?}");
    let ran = lrec_with_input(&["repl"], "def i = I;\ndef a = λxy.i xy;\n:t λxy.xy".as_bytes());
    assert_eq!((ran.stdout.as_str(), ran.stderr.matches("warning").count()), ("a -o a\n", 2));
}
