//! Writing text into a command, so that the shell passes it on unchanged.

/// In a command, this stands for the path of a file.
const PLACE: &str = "{}";
/// In a command, this stands for the two characters of [`PLACE`].
const BRACES: &str = "{{}}";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shell {
    Posix,
    /// Windows' `cmd`. It has no way to write a line break.
    Cmd,
}

/// `word` as one argument of a command for this platform's shell.
pub fn shell_word(word: &str) -> String {
    Shell::HERE.quote(word, None)
}

/// Whether `command` has a place for [`Shell::with_path`] to fill.
pub fn has_place(command: &str) -> bool {
    command.split(BRACES).any(|part| part.contains(PLACE))
}

impl Shell {
    /// The shell that runs our commands on this platform.
    pub const HERE: Self = if cfg!(windows) { Self::Cmd } else { Self::Posix };

    /// The most bytes that one argument may safely take.
    pub const fn longest_word(self) -> usize {
        match self {
            // Linux refuses an argument of 128 kB.
            Self::Posix => 100_000,
            // A whole command may have 8,191 characters.
            Self::Cmd => 4_000,
        }
    }

    /// `command` with `path` for each `{}`, within quotes or not, and with `{}` for each `{{}}`.
    pub fn with_path(self, command: &str, path: &str) -> String {
        let (mut written, mut rest, mut open) = (String::new(), command, Vec::new());
        while !rest.is_empty() {
            let quote = open.last().copied().filter(|mark| ['\'', '"'].contains(mark));
            // To `cmd` single quotes are letters, which no one means to be part of the path.
            let unquoted =
                rest.strip_prefix("'{}'").filter(|_| self == Self::Cmd && quote.is_none());
            if let Some(after) = rest.strip_prefix(BRACES) {
                written += PLACE;
                rest = after;
            } else if let Some(after) = unquoted.or(rest.strip_prefix(PLACE)) {
                written += &self.quote(path, quote);
                rest = after;
            } else {
                let (read, after) = rest.split_at(self.read(rest, &mut open));
                written += read;
                rest = after;
            }
        }
        written
    }

    /// The length of the first piece of `text`. Keeps the list of the quotes and brackets that are `open`.
    fn read(self, text: &str, open: &mut Vec<char>) -> usize {
        let mut characters = text.chars();
        let (first, second) = (characters.next().unwrap_or_default(), characters.next());
        match (self, open.last(), first) {
            (_, Some(&mark), _) if first == if mark == '(' { ')' } else { mark } => {
                open.pop();
            }
            (Self::Posix, Some('\''), _) => {}
            (Self::Posix, _, '\\') | (Self::Cmd, None, '^') if second != Some('{') => {
                return 1 + second.map_or(0, char::len_utf8);
            }
            // The command inside a substitution has quotes of its own.
            (Self::Posix, _, '$') if second == Some('(') => {
                open.push('(');
                return 2;
            }
            (Self::Posix, Some('"'), '\'' | '(') => {}
            (Self::Posix, _, '\'' | '(' | '`') | (_, _, '"') => open.push(first),
            _ => {}
        }
        first.len_utf8()
    }

    /// `text` as it is written between the quotes `within`, or as a word of its own.
    fn quote(self, text: &str, within: Option<char>) -> String {
        let plain = if self == Self::Cmd { r"-_./\:~" } else { "-_./" };
        if !text.is_empty() && text.chars().all(|c| c.is_ascii_alphanumeric() || plain.contains(c))
        {
            return text.to_owned();
        }
        match (self, within) {
            (Self::Posix, None) => format!("'{}'", in_single_quotes(text)),
            (Self::Posix, Some('\'')) => in_single_quotes(text),
            (Self::Posix, Some(_)) => format!("\"{}\"", self.quote(text, None)),
            (Self::Cmd, None) => format!("\"{}\"", in_cmd_quotes(text)),
            (Self::Cmd, Some(_)) => in_cmd_quotes(text),
        }
    }
}

fn in_single_quotes(text: &str) -> String {
    text.replace('\'', r"'\''")
}

/// The text is read twice: by `cmd`, and then by the program, which splits its own arguments.
fn in_cmd_quotes(text: &str) -> String {
    let (mut written, mut backslashes) = (String::new(), 0);
    for c in text.chars() {
        match c {
            // To the program, backslashes are escapes only before a quote. A doubled quote is one
            // to the program, and leaves `cmd` within quotes.
            '"' => written += &format!("{}\"\"", r"\".repeat(backslashes)),
            // `cmd` expands variables within quotes too.
            '%' => written += &format!("{}\"^%\"", r"\".repeat(backslashes)),
            _ => written.push(c),
        }
        backslashes = if c == '\\' { backslashes + 1 } else { 0 };
    }
    written + &r"\".repeat(backslashes)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    #[cfg(unix)]
    fn the_shell_reads_the_path_back_wherever_it_stands() {
        let table = [
            ("{} '{}' \"{}\"", "[P][P][P]"),
            ("{}.x '{}.x' \"{}.x\"", "[P.x][P.x][P.x]"),
            ("\"it's {}\" 'a \"{}\"' \\\"{}", "[it's P][a \"P\"][\"P]"),
            ("\"$(printf %s {})\" \"($(printf %s \"{}.x\"){})\"", "[P][(P.xP)]"),
            ("{{}} '{\"a\":{{}}}' {}", "[{}][{\"a\":{}}][P]"),
        ];
        for path in ["/tmp/a.ml", "/tmp/it's \"$(a)\" ; `b` \\ {} λ/a.ml"] {
            for (words, expected) in table {
                let command = Shell::Posix.with_path(&format!("printf '[%s]' {words}"), path);
                let ran = std::process::Command::new("sh").args(["-c", &command]).output().unwrap();
                assert_eq!(String::from_utf8(ran.stdout).unwrap(), expected.replace('P', path));
            }
        }
    }

    #[test]
    fn literal_braces_are_no_place() {
        assert_eq!(["a {}", "a {{}}", "a {{}} {}"].map(has_place), [true, false, true]);
    }

    /// `.ci/windows` has `cmd` itself read such commands.
    #[test]
    fn cmd_gets_double_quotes() {
        let table = [
            (r"C:\a.ml", r"C:\a.ml"),
            (r#"{"term":"\\x. <x, 0>"}"#, r#""{""term"":""\\x. <x, 0>""}""#),
            (r#"a\" %b% c\"#, r#""a\\"" "^%"b"^%" c\\""#),
        ];
        for (text, word) in table {
            assert_eq!(Shell::Cmd.quote(text, None), word);
        }
        assert_eq!(
            Shell::Cmd.with_path(r#"run {} '{}' "{}.x" {{}}"#, r"C:\a b"),
            r#"run "C:\a b" "C:\a b" "C:\a b.x" {}"#
        );
    }
}
