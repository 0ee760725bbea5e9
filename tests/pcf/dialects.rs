//! Dialect files, and the programs that they write.

use crate::support::{Ran, lrec, lrec_with_input, root};

const HEAD: &str = "version = 1\nprogram = '$0'\n";
const CORE: &str = "[terms]\nvar = '$x'\nnum = '$n'\nlam = '(fn $x $0)'\napp = '($0 $1)'\n";

fn compile(dialect: &str, text: &str) -> Ran {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("mine.toml");
    std::fs::write(&file, dialect).unwrap();
    lrec_with_input(&["compile", "--dialect", file.to_str().unwrap(), "-"], text.as_bytes())
}

fn pcf(fields: &str, templates: &str) -> String {
    format!("{HEAD}calculus = 'pcf'\n{fields}\n{CORE}{templates}")
}

fn linear(templates: &str) -> String {
    format!("{HEAD}calculus = 'lrec'\n\n{CORE}S = '(s $0)'\n{templates}")
}

fn assert_writes(dialect: &str, text: &str, program: &str) {
    let ran = compile(dialect, text);
    assert_eq!(ran.stdout.trim_end(), program, "{ran:?}");
}

#[test]
fn a_constant_is_written_with_all_its_operands() {
    let dialect = pcf("", "succ = '(s $0)'\ncond = '(if $0 $1 $2)'\nfix = '(mu $x $0)'");
    for (text, program) in [
        (r"(\f. f 1) succ", "((fn v0 (v0 1)) (fn v1 (s v1)))"),
        (r"(\f. f 2 3) (cond 1)", "((fn v0 ((v0 2) 3)) (fn v1 (fn v2 (if 1 v1 v2))))"),
        ("cond 0 succ succ 5", "((if 0 (fn v0 (s v0)) (fn v0 (s v0))) 5)"),
        (r"fix (\x. 4)", "(mu v0 4)"),
        (r"(\x. fix (cond x x)) 0", "((fn v0 (mu v1 ((fn v2 (if v0 v0 v2)) v1))) 0)"),
    ] {
        assert_writes(&dialect, text, program);
    }
}

#[test]
fn an_operator_without_a_template_is_its_core_term() {
    let constants =
        "succ = '(s $0)'\npred = '(p $0)'\ncond = '(if $0 $1 $2)'\nfix = '(mu $x $0)'\n";
    let core = "(((mu v0 (fn v1 (fn v2 (if v1 v2 (s ((v0 (p v1)) v2)))))) 1) 2)";
    assert_writes(&pcf("", constants), "1 + 2", core);
    assert_writes(&pcf("", "plus = '($0 $$+ $1)'"), "1 + 2", "(1 $+ 2)");
}

#[test]
fn names_shadow_as_ours_do_and_capture_nothing() {
    assert_writes(&pcf("", ""), r"(\x. \x. x) 1 2", "(((fn v0 (fn v0 v0)) 1) 2)");
    assert_writes(&pcf("", ""), r"(\x. \y. x) 1 2", "(((fn v0 (fn v1 v0)) 1) 2)");
    assert_writes(&pcf("", "succ = '(v0 $0)'"), r"(\x. succ x) 1", "((fn v1 (v0 v1)) 1)");
    // Were the inner names the outer ones, a recursive `let` would define the pair by itself.
    let dialect = linear("pair = '[$0 $1]'\nlet = '(let $x $y $0 $1)'");
    let swaps = "let <f, x> = <I, 0> in let <x, f> = <x, f> in f x";
    assert_writes(&dialect, swaps, "(let v0 v1 [(fn v1 v1) 0] (let v2 v3 [v1 v0] (v3 v2)))");
}

#[test]
fn types_and_counters_are_written() {
    let types = "[types]\nnat = 'N'\narrow = '($0>$1)'\ntensor = '($0*$1)'";
    let dialect = linear(&format!("counter = '[$0 $1]'\nrec = '(rec $0 $1 $2 $3)'\n{types}"));
    let typed = dialect.replace("fn $x", "fn $x:$A");
    let program = "(rec [2 0] 0 (fn v0:N (s (s v0))) (fn v0:(N*N) v0))";
    assert_writes(&typed, r"rec <2, 0> 0 (\x. S (S x)) (\x. x)", program);
}

#[test]
fn indices_unary_numerals_and_letters_are_written() {
    let indexed = |dialect: String| dialect.replace("'$x'", "'#$k'").replace("fn $x", "fn");
    let dialect = indexed(pcf("", "cond = '(if $0 $1 $2)'"));
    assert_writes(&dialect, r"(\x. cond x x) 1 2", "(((fn (fn (if #1 #1 #0))) 1) 2)");
    let dialect = indexed(linear("pair = '[$0 $1]'\nlet = '(let $0 $1)'"));
    assert_writes(
        &dialect,
        r"(\n. let <f, x> = <I, n> in f x) 0",
        "((fn (let [(fn #0) #0] (#1 #0))) 0)",
    );
    let unary = pcf("", "zero = 'Z'\nnext = '(S $0)'").replace("num = '$n'", "");
    assert_writes(&unary, "2", "(S (S Z))");
    assert_writes(&pcf("names = 'letters'", ""), r"(\x y. x) 1 2", "(((fn vb (fn vc vb)) 1) 2)");
}

#[test]
fn lets_and_recursive_functions_are_written_with_their_types() {
    let templates = "let = '(let $x:$A $0 $1)'\nfixfun = '(rec $x $y:$A :$B $0)'\n\
                     [types]\nnat = 'N'\narrow = '($0>$1)'";
    let dialect = pcf("strategy = 'cbv'\nmax_order = 1", templates).replace("fn $x", "fn $x :$B");
    let program = "(let v0:(N>(N>N)) (rec v1 v2:N :(N>N) (fn v3 :N v2)) ((v0 1) 2))";
    assert_writes(&dialect, r"let g = fix (\f x y. x) in g 1 2", program);
    let ran = compile(&dialect, r"let apply = \f. f 1 in apply (\x. x)");
    assert!(ran.status == 2 && ran.stderr.contains("`max_order`"), "{ran:?}");
    // With no pairs, no type has a tensor.
    assert_writes(
        &linear("[types]\nnat = 'N'\narrow = '>$0$1'").replace("fn $x", "$A $x"),
        "I 1",
        "((N v0 v0) 1)",
    );
}

#[test]
fn a_mistake_in_the_file_gets_its_line_and_cause() {
    for (dialect, line, cause) in [
        (pcf("extension = ml", ""), 4, "quoted"),
        (pcf("", "").replace("version = 1", "version = 2"), 1, "reads version 1"),
        (pcf("stratgy = 'cbv'", ""), 4, "unknown field `stratgy`"),
        (pcf("strategy = 'need'", ""), 4, "`cbn` or `cbv`"),
        (pcf("extension = '../x'", ""), 4, "short word"),
        (pcf("answer = '(a'", ""), 4, "no regular expression"),
        (pcf("answer = 'a'", ""), 4, "needs a group"),
        (pcf("", "pair = '($0 $1)'"), 10, "\"pair\" is no template here"),
        (pcf("", "succ = '$1'"), 10, "`succ` has no `$1`"),
        (pcf("", "succ = '$0 $'"), 10, "$$ for a dollar sign"),
        (pcf("", "cond = '$0 $1'"), 10, "leaves out `$2`"),
        (pcf("", "fix = '$x1 $0'"), 10, "a digit after `$x`"),
        (pcf("", "fix = '$x $A $0'"), 10, "`[types]` needs `nat`"),
        (pcf("", "").replace("app =", "# "), 5, "needs `app`"),
        (pcf("", r#"fix = "(\$x. $0)""#), 10, "single quotes"),
        (pcf("", r#"fix = "(\x. $x $0)""#), 10, "single quotes"),
        (pcf("", r#"fix = "(\fun $x $0)""#), 10, "form feed"),
        (pcf(r#"answer = "(\d+)""#, ""), 4, "single quotes"),
        (pcf(r#"count = "\bS""#, ""), 4, "backspace"),
        (pcf("", "succ = “s $0”"), 10, "curly quote"),
        (pcf("", "succ = '$0’"), 10, "curly quote"),
        (pcf("", "succ\u{a0}= '$0'"), 10, "no-break"),
        (pcf("", "succ =\u{a0}'$0'"), 10, "no-break"),
        (pcf("", "answer = '(.*)'"), 10, "move it to the top"),
        (pcf("", "[types]\nmax_order = 1"), 11, "move it to the top"),
        (pcf("answer = '(a)'\ncount = 'S'", ""), 5, "keep one"),
        (pcf("skip = 'a*'", ""), 4, "empty text"),
        (pcf("each = '$i'", ""), 4, "leaves out `$0`"),
        (pcf("", "zero = 'Z'"), 10, "in place of `num`"),
        (pcf("", "fixfun = '$x $y $0'"), 10, "cbv"),
        (pcf("", "").replace("fn $x", "fn"), 8, "leaves out `$x`"),
        (linear("rec = '$0 $1 $2 $3'"), 11, "needs `pair`"),
    ] {
        let ran = compile(&dialect, "0");
        let place = format!("mine.toml:{line}:");
        assert!(
            ran.status == 2 && ran.stderr.contains(&place) && ran.stderr.contains(cause),
            "{ran:?}"
        );
    }
}

#[test]
fn a_program_that_the_dialect_cannot_write_is_refused() {
    let by_value = pcf("strategy = 'cbv'", "cond = '(if $0 $1 $2)'\nfix = '(mu $x $0)'");
    let doubling = pcf("", "succ = '$0 $0'");
    for (dialect, text, cause) in [
        (&by_value, "pred 1", "has `pred`"),
        (&by_value, r"\x. x", "has type `Nat -> Nat`"),
        (&by_value, r"(\f. f 1 2) (cond 0)", "all three operands"),
        (&by_value, r"fix (\x. 1)", "each `fix`"),
        (
            &doubling.replace("$n", &format!("{}$n", " ".repeat(1 << 16))),
            &crate::support::nested("succ (", "0", ")", 60),
            "--max-input",
        ),
    ] {
        let ran = compile(dialect, text);
        assert!(ran.status > 1 && ran.stdout.is_empty() && ran.stderr.contains(cause), "{ran:?}");
    }
}

#[test]
fn each_shipped_dialect_is_built_in_under_its_name() {
    for entry in root().join("oracle/dialects").read_dir().unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap();
        let [built_in, file] = [name, path.to_str().unwrap()]
            .map(|dialect| lrec(&["compile", "--dialect", dialect, "spec/examples/factorial.pcf"]));
        assert!(built_in.status == 0 && built_in.stdout == file.stdout, "{built_in:?}");
    }
    assert!(lrec(&["compile", "--dialect", "cobol", "-e", "0"]).stderr.contains("haskell, ocaml"));
}
