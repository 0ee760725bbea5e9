//! Answering the protocol on a pair of streams.

use std::io::{self, BufRead, BufReader, BufWriter, Read, Write};

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use super::lenient;
use super::lines::{self, Line};
use super::reference::{Implementation, Reference};
use super::request::Written;
use super::response::Response;
use crate::base::limits::Limit;
use crate::query::answer::Status;

/// A request or a response with its `id`.
#[derive(Serialize)]
pub struct Message<Id, Body> {
    pub id: Id,
    #[serde(flatten)]
    pub body: Body,
}

/// The `id` of the message on `line`, as it is written. It is an error if that is no JSON object.
pub fn id_of(line: &[u8]) -> Result<Option<&RawValue>, String> {
    #[derive(Deserialize)]
    struct Head<'a> {
        #[serde(borrow)]
        id: Option<&'a RawValue>,
    }
    // Serde would also take a list for a struct.
    if !line.starts_with(b"{") {
        return Err("not a JSON object".to_owned());
    }
    let head = serde_json::from_slice::<Head>(line);
    head.map(|head| head.id).map_err(|error| format!("not valid JSON: {error}"))
}

/// Answers each request on `input` until that ends.
pub fn serve(mut reference: Reference, input: impl Read, output: impl Write) -> io::Result<()> {
    let (mut input, mut output) = (BufReader::new(input), BufWriter::new(output));
    loop {
        match lines::read(&mut input, reference.limits.input)? {
            Line::End => return Ok(()),
            Line::Text(line) if line.is_empty() => {}
            Line::Text(line) => match id_of(&line) {
                Ok(id) => send(&mut output, id, respond(&mut reference, &line))?,
                Err(why) => send(&mut output, None, error(format!("the request is {why}")))?,
            },
            Line::TooLong => {
                input.skip_until(b'\n')?;
                send(&mut output, None, error(reference.limits.exceeded(Limit::Input)))?;
            }
        }
    }
}

fn respond(reference: &mut Reference, line: &[u8]) -> Response {
    match lenient::parse::<Written>(line).map(Written::request) {
        Ok(Ok(request)) => reference.answer(&request),
        Ok(Err(unknown)) => Response::new(Status::Unsupported).with_message(unknown.message()),
        Err(why) => error(format!("the request has a bad field: {why}")),
    }
}

fn error(why: impl ToString) -> Response {
    Response::new(Status::Error).with_message(why.to_string())
}

fn send(output: &mut impl Write, id: Option<&RawValue>, body: Response) -> io::Result<()> {
    serde_json::to_writer(&mut *output, &Message { id, body })?;
    output.write_all(b"\n")?;
    output.flush()
}
