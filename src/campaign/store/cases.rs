//! Stored cases: a request, and the response that it should get.

use std::collections::HashMap;

use serde::{Deserialize, Serialize};

use super::files::{self, VERSION};
use crate::base::error::{Error, usage};
use crate::base::limits::Limits;
use crate::campaign::cause::Cause;
use crate::campaign::cause::site::Site;
use crate::campaign::settings::Compare;
use crate::campaign::verdict::{Failure, if_readable};
use crate::eval::outcome::Rule;
use crate::oracle::reference::{Implementation, Reference};
use crate::oracle::request::Request;
use crate::oracle::response::Response;
use crate::query::question::Query;

#[derive(Clone, Debug, PartialEq, Deserialize)]
pub struct Case {
    pub name: String,
    /// Its features. The words of [`Request::traits`] are tags too, without being listed.
    #[serde(default)]
    pub tags: Vec<String>,
    /// What the case is there for.
    #[serde(default)]
    pub note: Option<String>,
    /// The level that it is judged at, unless a flag names one.
    #[serde(default)]
    pub compare: Option<Compare>,
    /// For a saved failure: its cause then. A later bug could make it seem to lie elsewhere.
    #[serde(default, deserialize_with = "if_readable")]
    pub cause: Option<Cause>,
    /// What release 0.1 saved in place of a cause.
    #[serde(default)]
    pub suspects: Vec<String>,
    pub request: Request,
    pub expected: Response,
}

impl Case {
    /// The case that expects the reference's response. The request's term may be in either form.
    pub fn new(
        name: &str,
        tags: &[&str],
        request: Request,
        limits: &Limits,
    ) -> Result<Self, Error> {
        let (request, query) = completed(request, limits)?;
        let response = Reference { limits: *limits, ..Reference::default() }.answer(&request);
        let expected = Response { message: None, ..response.clone() };
        check_expectation(&query, &response, limits).map_err(usage)?;
        let tags = tags.iter().map(|&tag| tag.to_owned()).collect();
        let (note, compare, cause, suspects) = Default::default();
        Ok(Self { name: name.to_owned(), tags, note, compare, cause, suspects, request, expected })
    }

    /// `failure`, which is how this case fails now, with the cause that it had when it was saved.
    pub fn as_saved(&self, mut failure: Failure) -> Failure {
        // Release 0.1 saw no operators in PCF, so its phrase for a rule holds only where there are none.
        let is_named = |rule: &&Rule| self.suspects.contains(&format!("the rule for {rule}"));
        let rule = Rule::ALL.iter().find(is_named).filter(|_| failure.readable.is_none());
        if let Some((cause, &rule)) = failure.cause.as_mut().zip(rule) {
            cause.narrow_to(Some(Site::Rule(rule)));
        }
        Failure { cause: self.cause.clone().or(failure.cause), ..failure }
    }

    pub fn all_tags(&self) -> impl Iterator<Item = &str> {
        let traits: Vec<&str> = self.request.traits();
        traits.into_iter().chain(self.tags.iter().map(String::as_str))
    }
}

/// Reads the case file named `file`.
pub fn parse(file: &str, text: &str, limits: &Limits) -> Result<Vec<Case>, Error> {
    #[derive(Deserialize)]
    struct File {
        cases: Vec<Case>,
    }
    let check = |case: Case| {
        let faulty = |why: String| usage(format!("{file}: case {:?}: {why}", case.name));
        // A blank line among the expected failures would name it.
        if case.name.trim().is_empty() {
            return Err(faulty("its name is blank".to_owned()));
        }
        let (request, query) =
            completed(case.request, limits).map_err(|why| faulty(why.to_string()))?;
        check_expectation(&query, &case.expected, limits).map_err(faulty)?;
        Ok(Case { request, ..case })
    };
    files::parse::<File>("case file", file, text)?.cases.into_iter().map(check).collect()
}

/// The text of a case file, with three lines to a case.
pub fn render(cases: &[Case]) -> String {
    fn json(value: &impl Serialize) -> String {
        serde_json::to_string(value).expect("cases are JSON")
    }
    let entry = |case: &Case| {
        let mut head = format!(r#""name":{},"tags":{}"#, json(&case.name), json(&case.tags));
        head.extend(case.note.iter().map(|note| format!(r#","note":{}"#, json(note))));
        head.extend(case.compare.map(|compare| format!(r#","compare":"{compare}""#)));
        head.extend(case.cause.iter().map(|cause| format!(r#","cause":{}"#, json(cause))));
        let suspects = Some(&case.suspects).filter(|all| !all.is_empty());
        head.extend(suspects.map(|all| format!(r#","suspects":{}"#, json(all))));
        let (request, expected) = (json(&case.request), json(&case.expected));
        format!("  {{{head},\n   \"request\":{request},\n   \"expected\":{expected}}}")
    };
    let entries: Vec<String> = cases.iter().map(entry).collect();
    format!("{{\"version\":{VERSION},\"cases\":[\n{}\n]}}\n", entries.join(",\n"))
}

/// The request with both forms of each term, and its query.
fn completed(written: Request, limits: &Limits) -> Result<(Request, Query), Error> {
    let query = written.query(limits)?;
    let mut request = Request::from(&query);
    // Beside tokens, the text is core syntax already, and how it is written may be the point.
    if !written.term.is_empty() && !written.tokens.0.is_empty() {
        request.term = written.term;
    }
    if !written.other.is_empty() && !written.other_tokens.0.is_empty() {
        request.other = written.other;
    }
    Ok((request, query))
}

/// Refuses an expected response that no answer could be judged by.
fn check_expectation(query: &Query, expected: &Response, limits: &Limits) -> Result<(), String> {
    let (op, status) = (query.op(), expected.status);
    if !status.decides(op) {
        let why = expected.message.as_ref().map_or(String::new(), |why| format!(": {why}"));
        return Err(format!("a case of `{op}` cannot expect `{status}`{why}"));
    }
    let read = expected.answer(query, limits).map(drop);
    read.map_err(|why| format!("the expected response cannot be read: {why}"))
}

/// Keeps one of each case, as several shards may save the same. Different cases must differ in name.
pub fn without_repeats(cases: Vec<Case>) -> Result<Vec<Case>, Error> {
    let (mut kept, mut positions) = (Vec::<Case>::new(), HashMap::new());
    for case in cases {
        match kept.get(*positions.entry(case.name.clone()).or_insert(kept.len())) {
            None => kept.push(case),
            Some(earlier) if *earlier == case => {}
            Some(_) => return Err(usage(format!("two different cases are named {:?}", case.name))),
        }
    }
    Ok(kept)
}

/// A choice among cases.
#[derive(Clone, Debug, Default)]
pub struct Filter {
    /// A case must have all of these tags.
    pub tags: Vec<String>,
    /// It must have none of these.
    pub skipped_tags: Vec<String>,
    /// Its name must contain one of these, if there are any.
    pub names: Vec<String>,
}

impl Filter {
    pub fn admits(&self, case: &Case) -> bool {
        let has = |tag: &String| case.all_tags().any(|its| its == tag);
        self.tags.iter().all(has)
            && !self.skipped_tags.iter().any(has)
            && (self.names.is_empty() || self.names.iter().any(|part| case.name.contains(part)))
    }
}
