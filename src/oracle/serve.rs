//! Answering the protocol on a pair of streams.

use std::io::{self, BufRead, BufReader, BufWriter, Read, Write};

use super::lines::{self, Line};
use super::message::{self, Message, WrittenId};
use super::reference::{Implementation, Reference};
use super::request::Written;
use super::response::Response;
use crate::base::limits::Limit;
use crate::query::answer::Status;

/// Answers each request on `input` until that ends.
pub fn serve(mut reference: Reference, input: impl Read, output: impl Write) -> io::Result<()> {
    let (mut input, mut output) = (BufReader::new(input), BufWriter::new(output));
    loop {
        match lines::read(&mut input, reference.limits.input)? {
            Line::End => return Ok(()),
            Line::Text(line) if line.is_empty() => {}
            Line::Text(line) => match message::read(&line) {
                Ok(Message { id, body }) => send(&mut output, id, respond(&mut reference, body))?,
                Err(why) => send(&mut output, None, error(format!("the request is {why}")))?,
            },
            Line::TooLong => {
                input.skip_until(b'\n')?;
                send(&mut output, None, error(reference.limits.exceeded(Limit::Input)))?;
            }
        }
    }
}

fn respond(reference: &mut Reference, written: serde_json::Result<Written>) -> Response {
    match written.map(Written::request) {
        Ok(Ok(request)) => reference.answer(&request),
        Ok(Err(unknown)) => Response::new(Status::Unsupported).with_message(unknown.message()),
        Err(why) => error(format!("the request has a bad field: {why}")),
    }
}

fn error(why: impl ToString) -> Response {
    Response::new(Status::Error).with_message(why.to_string())
}

fn send(output: &mut impl Write, id: WrittenId, body: Response) -> io::Result<()> {
    serde_json::to_writer(&mut *output, &Message { id, body })?;
    output.write_all(b"\n")?;
    output.flush()
}
