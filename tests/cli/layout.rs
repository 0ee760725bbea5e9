//! Terms laid out for people.

use crate::support::{lrec, lrec_with_input, nested};

fn without_blanks(text: &str) -> String {
    text.split_whitespace().collect()
}

#[test]
fn a_term_is_broken_at_its_outermost_constructs_first() {
    let term = r"\p f. let <x, y> = p in <rec <x, 0> 1 (\n. S (S n)) f, y>";
    let expected = r"\p. \f.
 let <x, y> = p in
 <rec
    <x, 0>
    1
    (\n. S (S n))
    f,
  y>
";
    assert_eq!(lrec(&["compile", "--width", "24", "-e", term]).stdout, expected);
}

#[test]
fn a_laid_out_term_fits_and_reads_back_the_same() {
    for example in ["gcd.pcf", "twice.pcf", "factorial.lrec"] {
        let file = format!("spec/examples/{example}");
        let line = lrec(&["compile", &file]).stdout;
        assert_eq!(line.lines().count(), 1);
        assert_eq!(lrec(&["compile", &file, "--width", "0"]).stdout, line);
        for width in [1, 30, 60, 80, 120] {
            let lines = lrec(&["compile", &file, "--width", &width.to_string()]).stdout;
            assert_eq!(without_blanks(&lines), without_blanks(&line));
            assert_eq!(lrec::parse(&lines).unwrap(), lrec::parse(&line).unwrap());
            let longest = lines.lines().max_by_key(|line| line.len()).unwrap();
            assert!(longest.len() <= width || width == 1, "{example} at {width}: {longest}");
        }
    }
}

#[test]
fn pcf_values_are_laid_out_and_json_is_not() {
    let text = r"\f n. cond n (f 1 + f 2 * (n - 1)) (f (f (f n)))";
    let run = |flags: &[&str]| {
        lrec(&[&["run", "--direct", "--calculus", "pcf", "-e", text], flags].concat()).stdout
    };
    let lines = run(&["--width", "20"]);
    assert!(lines.lines().all(|line| line.len() <= 20), "{lines}");
    assert_eq!(lrec::pcf::parse(&lines).unwrap(), lrec::pcf::parse(text).unwrap());
    assert_eq!(run(&["--json", "--width", "20"]), run(&["--json"]));
}

/// Each is longer than the pieces in which a term is laid out.
#[test]
fn depth_makes_neither_the_lines_long_nor_the_text_quadratic() {
    const DEPTH: usize = 60_000;
    for text in [nested("<", "0", ", 0>", DEPTH), nested("<0, ", "0", ">", DEPTH)] {
        let lines = lrec_with_input(&["compile", "--width", "80", "-"], text.as_bytes()).stdout;
        assert!(without_blanks(&lines) == without_blanks(&text) && lines.len() < 20 * text.len());
        assert_eq!(lines.lines().find(|line| line.len() > 80), None);
    }
}

#[test]
fn an_outermost_application_is_broken_inside_its_brackets() {
    let term = r"\n. rec <n, 0> 1 (\p. S (S (S (S p)))) (\q. q)";
    let expected = r"\n.
 rec <n, 0> 1 (
   \p. S (S (S (S p)))
 ) (\q. q)
";
    assert_eq!(lrec(&["compile", "--width", "30", "-e", term]).stdout, expected);
}

/// The REPL runs its lines as soon as they make a term, so this fails if any line but the last does.
#[test]
fn the_repl_reads_a_laid_out_term_as_one_entry() {
    for (calculus, command) in
        [("lrec", &["compile"][..]), ("lmu", &["compile"]), ("pcf", &["run", "--direct"])]
    {
        let run = |arguments: &[&str], input: &str| {
            let arguments = [arguments, &["--calculus", calculus]].concat();
            let ran = lrec_with_input(&arguments, input.as_bytes());
            assert_eq!((ran.status, ran.stderr.as_str()), (0, ""), "{input}");
            ran.stdout
        };
        let terms = run(&["gen", "--seed", "1", "--cases", "12"], "");
        let (mut flat, mut laid_out) = (String::new(), String::new());
        for (term, width) in terms.lines().zip(["1", "20", "45", "80"].iter().cycle()) {
            // Under a lambda, `run` leaves a PCF term as it is.
            let term = if calculus == "pcf" { &format!(r"\unused. {term}") } else { term };
            flat += &format!(":type {term}\n");
            laid_out +=
                &format!(":type {}", run(&[command, &["--width", width, "-"]].concat(), term));
        }
        assert!(laid_out.lines().count() > 3 * flat.lines().count());
        assert_eq!(run(&["repl"], &laid_out), run(&["repl"], &flat));
    }
    let pred = lrec(&["run", "--width", "80", "-e", "pred"]).stdout;
    assert_eq!(lrec_with_input(&["repl", "--width", "80"], pred.as_bytes()).stdout, pred);
}
