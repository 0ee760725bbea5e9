use lrec::{Calculus, Goal, Implementation, Op, Request, Status, Strategy};
use serde::Serialize;
use serde_json::{Value, json};

use crate::support::mangle::mangle;
use crate::support::{lrec_with_input, root};

fn lines(flags: &[&str], input: &[u8]) -> Vec<String> {
    let ran = lrec_with_input(&[&["serve"], flags].concat(), input);
    assert_eq!((ran.status, ran.stderr.as_str()), (0, ""));
    ran.stdout.lines().map(str::to_owned).collect()
}

fn responses(flags: &[&str], input: &[u8]) -> Vec<Value> {
    lines(flags, input).iter().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// Sends all the requests to one server, and checks the fields that are given for each response.
fn assert_answers(table: &[(Value, Value)]) {
    let input: String = table.iter().map(|(request, _)| format!("{request}\n")).collect();
    let responses = responses(&[], input.as_bytes());
    assert_eq!(responses.len(), table.len());
    for ((request, expected), response) in table.iter().zip(responses) {
        for (field, value) in expected.as_object().unwrap() {
            assert_eq!(&response[field], value, "{request} got {response}");
        }
    }
}

#[test]
fn answers_each_op() {
    assert_answers(&[
        (
            json!({"term": "add 2 3"}),
            json!({"id": null, "term": "5", "tokens": ["num", 5], "steps": 9}),
        ),
        (json!({"term": "add 2 3", "fuel": 8}), json!({"status": "out_of_fuel", "steps": 8})),
        (
            json!({"term": "fix[Nat] I", "fuel": 50}),
            json!({"status": "out_of_fuel", "diverges": true}),
        ),
        (json!({"term": "fact 9", "fuel": 50}), json!({"status": "out_of_fuel", "diverges": null})),
        (json!({"term": "S (I 1)", "goal": "whnf"}), json!({"term": r"S ((\x. x) 1)", "steps": 0})),
        (
            json!({"term": "(\\x. <x, 0>) (I 1)", "strategy": "cbv", "goal": "whnf"}),
            json!({"term": "<1, 0>"}),
        ),
        (json!({"term": "fact 4", "strategy": "need"}), json!({"term": "24"})),
        (json!({"term": "0 1", "untyped": true}), json!({"status": "stuck"})),
        (
            json!({"tokens": ["iter", "num", 2, "num", 1, "lam", "S", "var", 0], "calculus": "l"}),
            json!({"term": "3"}),
        ),
        (json!({"op": "type", "term": r"\x. x"}), json!({"status": "typed", "type": "a -o a"})),
        (json!({"op": "type", "term": "S n", "open": true}), json!({"context": {"n": "Nat"}})),
        (json!({"op": "type", "term": r"\x. 0"}), json!({"status": "ill_typed"})),
        (json!({"op": "type", "term": "0 1", "untyped": true}), json!({"status": "ill_typed"})),
        (json!({"op": "normalize", "term": r"\x. <x, I 1>"}), json!({"term": r"\x. <x, 1>"})),
        (
            json!({"op": "equal", "term": "mult 2 3", "other_tokens": ["num", 6]}),
            json!({"status": "equal"}),
        ),
        (json!({"op": "equal", "term": r"\x. I x", "other": "I"}), json!({"status": "distinct"})),
        (
            json!({"op": "compile", "calculus": "l", "term": "iter 1 0 I"}),
            json!({"term": r"rec <1, 0> 0 (\x. x) (\x. x)"}),
        ),
    ]);
}

#[test]
fn pcf_has_its_own_values_and_types() {
    assert_answers(&[
        (
            json!({"calculus": "pcf", "term": r"(\x y. x) 2"}),
            json!({"tokens": ["lam", "num", 2], "steps": 1}),
        ),
        (
            json!({"calculus": "pcf", "tokens": ["app", "pred", "num", 5]}),
            json!({"term": "4", "steps": 1}),
        ),
        (json!({"calculus": "pcf", "op": "type", "term": r"\x. x"}), json!({"type": "Nat -> Nat"})),
        (
            json!({"calculus": "pcf", "op": "type", "term": r"\x. x x"}),
            json!({"status": "ill_typed"}),
        ),
        (json!({"calculus": "pcf", "op": "compile", "term": "3"}), json!({"term": "3"})),
        (
            json!({"calculus": "pcf", "strategy": "cbv", "term": r"(\x. 3) (fix succ)", "fuel": 50}),
            json!({"status": "out_of_fuel", "diverges": true}),
        ),
    ]);
}

#[test]
fn tells_what_it_lacks_from_what_makes_no_sense() {
    let (lacks, refuses) =
        (json!({"id": 1, "status": "unsupported"}), json!({"id": 1, "status": "error"}));
    assert_answers(&[
        (json!({"id": 1, "op": "prove"}), lacks.clone()),
        (json!({"id": 1, "calculus": "f", "term": "0"}), lacks.clone()),
        (json!({"id": 1, "strategy": "optimal", "term": "0"}), lacks.clone()),
        (json!({"id": 1, "op": "compile", "to": "pcf", "term": "0"}), lacks),
        (json!({"id": 1}), refuses.clone()),
        (json!({"id": 1, "op": "equal", "term": "0"}), refuses.clone()),
        (json!({"id": 1, "term": 0}), refuses.clone()),
        (json!({"id": 1, "term": "0", "fuel": -1}), refuses.clone()),
        (json!({"id": 1, "term": "x"}), refuses.clone()),
        (json!({"id": 1, "term": "x", "open": true}), refuses.clone()),
        (json!({"id": 1, "term": "min 0 0 I"}), refuses.clone()),
        (json!({"id": 1, "tokens": ["var", 0]}), refuses.clone()),
        (json!({"id": 1, "tokens": ["app", "num", 0]}), refuses),
        (json!({"term": "1000000000000"}), json!({"status": "too_large"})),
        (json!({"term": "1", "fuel": null, "colour": ["red"]}), json!({"term": "1"})),
    ]);
}

#[test]
fn echoes_any_id_as_it_was_written() {
    let deep = "[".repeat(100_000) + &"]".repeat(100_000);
    for id in
        ["123456789012345678901234567890", "1.50", r#""\u00e9""#, r#"{"b": 1, "a": []}"#, &deep]
    {
        let response = &lines(&[], format!(r#"{{"term": "0", "id": {id}}}"#).as_bytes())[0];
        assert!(response.starts_with(&format!(r#"{{"id":{id},"status":"value""#)));
    }
}

#[test]
fn no_key_makes_a_json_object_invalid() {
    for request in [
        r#"{"id": 1, "term": "3", "id": 2}"#,
        r#"{"id": 1, "\u0069d": 2, "term": "0", "term": "3"}"#,
        r#"{"id": 2, "\ud800": 0, "term": "3"}"#,
    ] {
        let response = &responses(&[], request.as_bytes())[0];
        assert_eq!((&response["id"], &response["term"]), (&json!(2), &json!("3")), "{request}");
    }
}

#[test]
fn goes_on_after_any_bad_line() {
    let long = format!(r#"{{"id": 1, "term": "{}0"}}"#, " ".repeat(100_000));
    let bad: [&[u8]; 6] =
        [b"hello", b"[1]", b"{\"id\": 1", b"{\"term\": \"\xff\"}", b"\0", long.as_bytes()];
    let good = "\u{feff}{\"id\": 7, \"term\": \"1\"}\r\n \r\n".as_bytes();
    let input: Vec<u8> = bad.iter().flat_map(|line| [line, &b"\n"[..], good].concat()).collect();
    let responses = responses(&["--max-input", "1000"], &input);
    assert_eq!(responses.len(), 2 * bad.len());
    for pair in responses.chunks(2) {
        assert_eq!((&pair[0]["status"], &pair[1]["id"]), (&json!("error"), &json!(7)), "{pair:?}");
    }
    assert!(responses[10]["message"].as_str().unwrap().contains("--max-input"));
}

#[test]
fn mangled_requests_get_one_answer_each() {
    const REQUESTS: usize = 30_000;
    let cases = lrec::internal::corpus::cases();
    let mut input = Vec::new();
    for index in 0..REQUESTS {
        let rng = &mut lrec::internal::Rng::for_case(5, index as u64);
        let mut request = rng.pick(&cases).request.with_fuel(50);
        // Beside the text, the tokens would not be read.
        if rng.chance(50) {
            request.term.clear();
        }
        let text = serde_json::to_string(&request).unwrap();
        // The fuel is spared, since without it a divergent case takes ten million steps.
        let (settings, terms) = text.split_at(text.find("\"open\"").unwrap());
        let mut terms = terms.as_bytes().to_vec();
        (0..=rng.below(2)).for_each(|_| mangle(&mut terms, rng));
        terms.retain(|&byte| byte != b'\n');
        input.extend([settings.as_bytes(), &terms, b"\n"].concat());
    }
    let responses = responses(&[], &input);
    assert_eq!(responses.len(), REQUESTS);
    for status in ["value", "ill_typed", "error"] {
        assert!(responses.iter().filter(|it| it["status"] == status).count() > 100, "{status}");
    }
}

#[test]
fn takes_a_deep_term_in_either_form() {
    let depth = 100_000;
    let tokens =
        format!(r#"{{"tokens": [{}"num", 0]}}"#, r#""app", "lam", "S", "var", 0, "#.repeat(depth));
    let text = format!(r#"{{"term": "{}0{}"}}"#, "S (".repeat(depth), ")".repeat(depth));
    let responses = responses(&[], format!("{tokens}\n{text}").as_bytes());
    assert_eq!([&responses[0]["tokens"], &responses[1]["tokens"]], [&json!(["num", depth]); 2]);
}

#[test]
fn the_exchange_in_the_protocol_is_what_happens() {
    let page = std::fs::read_to_string(root().join("oracle/protocol.md")).unwrap();
    let marked = |mark| page.lines().filter_map(move |line| line.strip_prefix(mark));
    let parse = |line| serde_json::from_str::<Value>(line).unwrap();
    let table: Vec<_> = marked("-> ").map(parse).zip(marked("<- ").map(parse)).collect();
    assert_eq!(table.len(), 2);
    assert_answers(&table);
    for (mut request, _) in table {
        request.as_object_mut().unwrap().remove("id");
        assert_eq!(json!(serde_json::from_value::<Request>(request.clone()).unwrap()), request);
    }
}

#[test]
fn the_schemas_have_our_names_and_defaults() {
    fn assert_names(schema: &Value, field: &str, all: &[impl Serialize]) {
        assert_eq!(schema["properties"][field]["enum"], json!(all), "{field}");
    }
    let [request, response] = ["request", "response"].map(|name| {
        let text = std::fs::read_to_string(root().join(format!("oracle/{name}.schema.json")));
        serde_json::from_str::<Value>(&text.unwrap()).unwrap()
    });
    assert_names(&request, "op", Op::ALL);
    assert_names(&request, "calculus", Calculus::ALL);
    assert_names(&request, "strategy", Strategy::ALL);
    assert_names(&request, "goal", Goal::ALL);
    assert_names(&request, "encoding", lrec::pcf::Encoding::ALL);
    assert_names(&response, "status", Status::ALL);
    for op in Op::ALL {
        let spelt_out = json!(serde_json::from_value::<Request>(json!({"op": op})).unwrap());
        for (field, value) in spelt_out.as_object().unwrap().iter().filter(|it| it.0 != "op") {
            assert_eq!(&request["properties"][field]["default"], value, "{field}");
        }
    }
}

#[test]
fn the_target_of_a_request_matters_to_compile_alone() {
    let mut request: Request = serde_json::from_value(json!({"term": "I 0"})).unwrap();
    request.to = Calculus::Pcf;
    assert_eq!(lrec::Reference::default().answer(&request).status, Status::Value);
    request.op = Op::Compile;
    assert_eq!(lrec::Reference::default().answer(&request).status, Status::Unsupported);
}
