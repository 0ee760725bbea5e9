//! A line of the protocol: an `id`, beside the fields of a request or a response.

use std::fmt;
use std::marker::PhantomData;

use serde::de::value::{BorrowedStrDeserializer, MapAccessDeserializer};
use serde::de::{self, DeserializeOwned, DeserializeSeed, MapAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize};
use serde_json::value::RawValue;

use super::lenient;

#[derive(Serialize)]
pub struct Message<Id, Body> {
    pub id: Id,
    #[serde(flatten)]
    pub body: Body,
}

/// An `id` as it is written, if there is one.
pub type WrittenId<'a> = Option<&'a RawValue>;

/// The message on `line`, which has its `id` even if its body cannot be read. It is an error if
/// the line is no JSON object.
pub fn read<Body: DeserializeOwned>(
    line: &[u8],
) -> Result<Message<WrittenId<'_>, serde_json::Result<Body>>, String> {
    match in_one_pass(line) {
        Some(Message { id, body }) => Ok(Message { id, body: Ok(body) }),
        None => Ok(Message { id: id_of(line)?, body: lenient::parse(line) }),
    }
}

fn id_of(line: &[u8]) -> Result<WrittenId<'_>, String> {
    if !line.starts_with(b"{") {
        return Err("not a JSON object".to_owned());
    }
    let mut json = serde_json::Deserializer::from_slice(line);
    let id = json.deserialize_map(IdVisitor).and_then(|id| json.end().map(|()| id));
    id.map_err(|error| format!("not valid JSON: {error}"))
}

/// Finds the `id` in any JSON object. Of a repeated key the last counts, as in the body.
struct IdVisitor;

impl<'de> Visitor<'de> for IdVisitor {
    type Value = WrittenId<'de>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut fields: A) -> Result<Self::Value, A::Error> {
        let mut id = None;
        // A key is taken as written, since half of a surrogate pair is JSON but is no Rust string.
        while let Some(key) = fields.next_key::<&RawValue>()? {
            if serde_json::from_str::<String>(key.get()).is_ok_and(|key| key == "id") {
                id = fields.next_value()?;
            } else {
                fields.next_value::<de::IgnoredAny>()?;
            }
        }
        Ok(id)
    }
}

/// The message, if it needs no leniency. Serde's `flatten` would copy every field first.
fn in_one_pass<Body: DeserializeOwned>(line: &[u8]) -> Option<Message<WrittenId<'_>, Body>> {
    let mut json = serde_json::Deserializer::from_str(str::from_utf8(line).ok()?);
    let message = json.deserialize_map(MessageVisitor(PhantomData)).ok()?;
    json.end().is_ok().then_some(message)
}

struct MessageVisitor<Body>(PhantomData<Body>);

impl<'de, Body: Deserialize<'de>> Visitor<'de> for MessageVisitor<Body> {
    type Value = Message<WrittenId<'de>, Body>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(self, all: A) -> Result<Self::Value, A::Error> {
        let mut fields = BodyFields { all, id: None };
        let body = Body::deserialize(MapAccessDeserializer::new(&mut fields))?;
        Ok(Message { id: fields.id.flatten(), body })
    }
}

/// The fields of a message, with the `id` put aside when it comes.
struct BodyFields<'de, A> {
    all: A,
    id: Option<WrittenId<'de>>,
}

impl<'de, A: MapAccess<'de>> MapAccess<'de> for BodyFields<'de, A> {
    type Error = A::Error;

    fn next_key_seed<K: DeserializeSeed<'de>>(
        &mut self,
        seed: K,
    ) -> Result<Option<K::Value>, A::Error> {
        match self.all.next_key::<&str>()? {
            Some("id") if self.id.is_some() => Err(de::Error::duplicate_field("id")),
            Some("id") => {
                self.id = Some(self.all.next_value()?);
                self.next_key_seed(seed)
            }
            key => key.map(|key| seed.deserialize(BorrowedStrDeserializer::new(key))).transpose(),
        }
    }

    fn next_value_seed<V: DeserializeSeed<'de>>(&mut self, seed: V) -> Result<V::Value, A::Error> {
        self.all.next_value_seed(seed)
    }
}
