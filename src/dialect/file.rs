//! Reading a dialect's file, and finding its mistakes.

use std::collections::BTreeMap;

use regex_lite::{Regex, RegexBuilder};
use serde::Deserialize;
use serde::de::DeserializeOwned;
use toml::Spanned;

use super::Dialect;
use super::template::{Key, Template};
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
    answer: Option<Text>,
    types: Option<Table>,
    terms: Table,
}

/// What is wrong, and where.
struct Mistake(String, Span);

impl Dialect {
    pub fn read(name: &str, source: &Source) -> Result<Self, Error> {
        read(name, source.text()).map_err(|Mistake(message, span)| {
            Error::new(ErrorKind::Usage, format!("in the dialect, {message}"))
                .at(source.excerpt(&span, ""))
        })
    }
}

fn read(name: &str, text: &str) -> Result<Dialect, Mistake> {
    let Header { version } = decode(text)?;
    if *version.get_ref() != VERSION {
        let message = format!("the version is {version}, but this lrec reads version {VERSION}");
        return Err(Mistake(message, version.span()));
    }
    let file: File = decode(text)?;
    let strategy = match &file.strategy {
        Some(strategy) if *strategy.get_ref() == Strategy::Need => {
            let message = "the strategy is `cbn` or `cbv`; `cbn` serves for a lazy language";
            return Err(Mistake(message.to_owned(), strategy.span()));
        }
        strategy => strategy.as_ref().map_or(Strategy::Cbn, |it| *it.get_ref()),
    };
    let templates = templates(&file)?;
    Ok(Dialect {
        name: name.to_owned(),
        calculus: file.calculus,
        strategy,
        extension: file.extension.as_ref().map_or(Ok("txt".to_owned()), extension)?,
        reserved: templates.values().flat_map(Template::words).map(str::to_owned).collect(),
        templates,
        answer: file.answer.as_ref().map(pattern).transpose()?,
    })
}

fn decode<T: DeserializeOwned>(text: &str) -> Result<T, Mistake> {
    toml::from_str(text).map_err(|error| {
        // The message may quote the file.
        let message = error.message().trim().replace(char::is_control, " ");
        Mistake(message, error.span().unwrap_or(0..0))
    })
}

fn templates(file: &File) -> Result<BTreeMap<Key, Template>, Mistake> {
    let is_pcf = file.calculus == Calculus::Pcf;
    let terms = [Key::CORE, if is_pcf { Key::PCF } else { Key::LINEAR }].concat();
    let mut texts = BTreeMap::from([(Key::Program, &file.program)]);
    texts.extend(entries(&file.terms, &terms)?);
    if let Some(types) = &file.types {
        texts.extend(entries(types, Key::TYPES)?);
    }
    let mut templates = BTreeMap::new();
    for (&key, text) in &texts {
        let template = Template::parse(key, text.get_ref());
        templates.insert(key, template.map_err(|why| Mistake(why, text.span()))?);
    }

    let lacking = |keys: &[Key]| keys.iter().copied().find(|key| !texts.contains_key(key));
    if let Some(key) = lacking(Key::CORE).or(lacking(if is_pcf { &[] } else { &[Key::S] })) {
        return Err(Mistake(format!("`[terms]` needs `{key}`"), file.terms.span()));
    }
    let typed = templates.iter().find(|(_, template)| template.has_types());
    if let Some((user, _)) = typed
        && let Some(key) = lacking(if is_pcf { &[Key::Nat, Key::Arrow] } else { Key::TYPES })
    {
        let message = format!("`{user}` writes a type, so `[types]` needs `{key}`");
        return Err(Mistake(message, texts[user].span()));
    }
    if let Some(rec) = texts.get(&Key::Rec).filter(|_| file.calculus == Calculus::Lrec)
        && !texts.contains_key(&Key::Pair)
        && !texts.contains_key(&Key::Counter)
    {
        let message = "`rec` counts with a pair, so it needs `pair`, or else `counter` for that \
                       pair alone";
        return Err(Mistake(message.to_owned(), rec.span()));
    }
    Ok(templates)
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

fn pattern(text: &Text) -> Result<Regex, Mistake> {
    let why = match RegexBuilder::new(text.get_ref()).multi_line(true).crlf(true).build() {
        Ok(pattern) if pattern.captures_len() > 1 => return Ok(pattern),
        Ok(_) => "`answer` needs a group in parentheses around the number".to_owned(),
        Err(error) => format!("`answer` is no regular expression: {error}"),
    };
    Err(Mistake(why, text.span()))
}
