//! Reading a dialect's file, and finding its mistakes.

use std::collections::BTreeMap;

use regex_lite::{Regex, RegexBuilder};
use serde::Deserialize;
use serde::de::{DeserializeOwned, IgnoredAny};
use toml::Spanned;

use super::order::MaxOrder;
use super::output::Reading;
use super::template::{Key, Template};
use super::{Dialect, Names, slips};
use crate::base::calculus::Calculus;
use crate::base::error::{Error, ErrorKind};
use crate::eval::options::Strategy;
use crate::syntax::source::{Source, Span};

const VERSION: u64 = 1;

type Text = Spanned<String>;
type Table = Spanned<BTreeMap<Text, Text>>;

/// It is read first, since another version may have other fields.
#[derive(Deserialize)]
struct Header {
    version: Spanned<u64>,
    #[serde(default)]
    types: BTreeMap<Text, IgnoredAny>,
    #[serde(default)]
    terms: BTreeMap<Text, IgnoredAny>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    #[serde(rename = "version")]
    _version: u64,
    calculus: Calculus,
    strategy: Option<Spanned<Strategy>>,
    extension: Option<Text>,
    program: Text,
    each: Option<Text>,
    answer: Option<Text>,
    count: Option<Text>,
    skip: Option<Text>,
    #[serde(default)]
    names: Names,
    max_order: Option<u32>,
    types: Option<Table>,
    terms: Table,
}

/// The fields that are easily written after a table's heading, which puts them in that table.
const FIELDS: &str =
    "version calculus strategy extension program each answer count skip names max_order";

/// What is wrong, and where.
struct Mistake(String, Span);

impl Dialect {
    /// Reads the text of a dialect's file. Replay commands call the dialect by the source's name.
    pub fn read(source: &Source) -> Result<Self, Error> {
        read(source.name(), source.text()).map_err(|Mistake(message, span)| {
            Error::new(ErrorKind::Usage, format!("in the dialect, {message}"))
                .at(source.excerpt(&span, ""))
        })
    }
}

fn read(name: &str, text: &str) -> Result<Dialect, Mistake> {
    let Header { version, types, terms } = decode(text)?;
    if *version.get_ref() != VERSION {
        let message = format!("the version is {version}, but this lrec reads version {VERSION}");
        return Err(Mistake(message, version.span()));
    }
    let is_field = |name: &&Text| FIELDS.split(' ').any(|field| field == name.get_ref());
    if let Some(name) = types.keys().chain(terms.keys()).find(is_field) {
        let message = format!(
            "`{name}` stands under a heading, so it is read as a template; \
             move it to the top of the file, above `[types]` and `[terms]`"
        );
        return Err(Mistake(message, name.span()));
    }
    let file: File = decode(text)?;
    let tables = file.types.iter().chain([&file.terms]).flat_map(|it| it.get_ref().values());
    let fields = [&file.each, &file.answer, &file.count, &file.skip].into_iter().flatten();
    for written in tables.chain(fields).chain([&file.program]).map(Text::span) {
        if let Some(why) = slips::in_escapes(&text[written.clone()]) {
            return Err(Mistake(why, written));
        }
    }
    let strategy = match &file.strategy {
        Some(strategy) if *strategy.get_ref() == Strategy::Need => {
            let message = "the strategy is `cbn` or `cbv`; `cbn` serves for a lazy language";
            return Err(Mistake(message.to_owned(), strategy.span()));
        }
        strategy => strategy.as_ref().map_or(Strategy::Cbn, |it| *it.get_ref()),
    };
    let templates = templates(&file, strategy)?;
    let has_let = file.calculus == Calculus::Pcf && templates.contains_key(&Key::Let);
    Ok(Dialect {
        name: name.to_owned(),
        calculus: file.calculus,
        strategy,
        extension: file.extension.as_ref().map_or(Ok("txt".to_owned()), extension)?,
        reserved: templates.values().flat_map(Template::words).map(str::to_owned).collect(),
        templates,
        reading: reading(&file)?,
        skip: file.skip.as_ref().map(|text| filled_pattern("skip", text)).transpose()?,
        names: file.names,
        max_order: file.max_order.map(|order| MaxOrder { order, has_let }),
    })
}

fn decode<T: DeserializeOwned>(text: &str) -> Result<T, Mistake> {
    let mistake = |error: toml::de::Error, cause: fn(&str, usize) -> Option<String>| {
        let span = error.span().unwrap_or(0..0);
        // The message may quote the file.
        let message = || error.message().trim().replace(char::is_control, " ");
        Mistake(cause(text, span.start).unwrap_or_else(message), span)
    };
    toml::from_str::<IgnoredAny>(text).map_err(|error| mistake(error, slips::in_syntax))?;
    toml::from_str(text).map_err(|error| mistake(error, |_, _| None))
}

fn templates(file: &File, strategy: Strategy) -> Result<BTreeMap<Key, Template>, Mistake> {
    let is_pcf = file.calculus == Calculus::Pcf;
    let terms = [Key::CORE, if is_pcf { Key::PCF } else { Key::LINEAR }].concat();
    let mut texts = BTreeMap::from([(Key::Program, &file.program)]);
    texts.extend(file.each.iter().map(|text| (Key::Each, text)));
    texts.extend(entries(&file.terms, &terms)?);
    if let Some(types) = &file.types {
        texts.extend(entries(types, Key::TYPES)?);
    }
    // `var` comes before the binders.
    let mut templates = BTreeMap::new();
    for (&key, text) in &texts {
        let has_names = templates.get(&Key::Var).is_none_or(Template::has_names);
        let template = Template::parse(key, text.get_ref(), file.calculus, has_names);
        templates.insert(key, template.map_err(|why| Mistake(why, text.span()))?);
    }

    let has = |key| texts.contains_key(&key);
    let lacking = |keys: &[Key]| keys.iter().copied().find(|&key| !has(key));
    let refusal = |key: Key, why: String| Err(Mistake(why, texts[&key].span()));
    for (one, other) in [(Key::Zero, Key::Num), (Key::Next, Key::Num), (Key::FixFun, Key::Fix)] {
        if has(one) && has(other) {
            return refusal(one, format!("`{one}` stands in place of `{other}`; keep one of them"));
        }
    }
    let is_unary = has(Key::Zero) || has(Key::Next);
    let mut needed = vec![Key::Var, Key::Lam, Key::App];
    needed.extend(if is_unary { &[Key::Zero, Key::Next][..] } else { &[Key::Num] });
    needed.extend((!is_pcf).then_some(Key::S));
    if let Some(key) = lacking(&needed) {
        return Err(Mistake(format!("`[terms]` needs `{key}`"), file.terms.span()));
    }
    let has_pairs = !is_pcf && [Key::Pair, Key::Counter, Key::Let].into_iter().any(has);
    if let Some((&user, _)) = templates.iter().find(|(_, template)| template.has_types())
        && let Some(key) = lacking(if has_pairs { Key::TYPES } else { &[Key::Nat, Key::Arrow] })
    {
        refusal(user, format!("`{user}` writes a type, so `[types]` needs `{key}`"))
    } else if has(Key::FixFun) && strategy != Strategy::Cbv {
        refusal(Key::FixFun, "`fixfun` needs `strategy = \"cbv\"`; by name, write `fix`".into())
    } else if file.calculus == Calculus::Lrec
        && has(Key::Rec)
        && !has(Key::Pair)
        && !has(Key::Counter)
    {
        let why =
            "`rec` counts with a pair, so it needs `pair`, or else `counter` for that pair alone";
        refusal(Key::Rec, why.to_owned())
    } else {
        Ok(templates)
    }
}

fn entries<'t>(table: &'t Table, known: &[Key]) -> Result<Vec<(Key, &'t Text)>, Mistake> {
    let entry = |(name, text): (&Text, &'t Text)| {
        let key = known.iter().find(|key| key.name() == name.get_ref());
        key.map(|&key| (key, text)).ok_or_else(|| {
            let known = known.iter().map(|key| key.name()).collect::<Vec<_>>().join(", ");
            let message =
                format!("{:?} is no template here; the choices are {known}", name.get_ref());
            Mistake(message, name.span())
        })
    };
    table.get_ref().iter().map(entry).collect()
}

fn extension(text: &Text) -> Result<String, Mistake> {
    let extension = text.get_ref().trim_start_matches('.');
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "._-+".contains(c);
    if (1..=32).contains(&extension.len()) && extension.chars().all(is_plain) {
        return Ok(extension.to_owned());
    }
    Err(Mistake("the extension must be a short word, such as \"ml\"".to_owned(), text.span()))
}

fn reading(file: &File) -> Result<Reading, Mistake> {
    match (&file.answer, &file.count) {
        (None, None) => Ok(Reading::LastNumber),
        (None, Some(count)) => filled_pattern("count", count).map(Reading::Count),
        (Some(answer), None) => match pattern("answer", answer)? {
            pattern if pattern.captures_len() > 1 => Ok(Reading::Pattern(pattern)),
            _ => {
                let why = "`answer` needs a group in parentheses around the number";
                Err(Mistake(why.to_owned(), answer.span()))
            }
        },
        (Some(_), Some(count)) => {
            let why = "`count` stands in place of `answer`; keep one of them";
            Err(Mistake(why.to_owned(), count.span()))
        }
    }
}

fn pattern(field: &str, text: &Text) -> Result<Regex, Mistake> {
    let built = RegexBuilder::new(text.get_ref()).multi_line(true).crlf(true).build();
    built.map_err(|why| Mistake(format!("`{field}` is no regular expression: {why}"), text.span()))
}

/// A pattern that needs some text to match.
fn filled_pattern(field: &str, text: &Text) -> Result<Regex, Mistake> {
    let why =
        || Mistake(format!("`{field}` matches the empty text, and so any output"), text.span());
    Some(pattern(field, text)?).filter(|it| !it.is_match("")).ok_or_else(why)
}
