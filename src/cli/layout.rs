//! Breaking a printed term into indented lines. Only blanks change, so it reads back as the same term.
//!
//! The layout follows the text and not the term, so that it serves the linear calculi and PCF alike.

use pretty::{Arena, DocAllocator, DocBuilder};

use crate::base::stack::grow;

/// `pretty` holds a whole document in memory, so a long term is laid out this many words at a time.
const WORDS_AT_ONCE: usize = 200_000;

/// Deeper levels are indented no further, which keeps the text in proportion to the term.
const MOST_INDENT: usize = 100;

type Doc<'a> = DocBuilder<'a, Arena<'a>>;

/// The printed term `text` at the `width` that was asked for, or else at that of a terminal.
pub fn fit(text: String, width: Option<usize>) -> String {
    let of_terminal = || Some(usize::from(console::Term::stdout().size_checked()?.1));
    match width.or_else(of_terminal) {
        Some(width) if width > 0 && text.len() > width => lay_out(&text, width),
        _ => text,
    }
}

/// `text` in lines of at most `width` columns, as far as its names allow.
fn lay_out(text: &str, width: usize) -> String {
    let (mut words, mut lines) = (words(text).peekable(), String::new());
    while words.peek().is_some() {
        let arena = Arena::new();
        let piece: Vec<&str> = words.by_ref().take(WORDS_AT_ONCE).collect();
        let mut layout = Layout { arena: &arena, words: &piece, taken: 0, width };
        let mut doc = arena.nil();
        // A later piece starts within brackets, whose ends it then meets.
        while layout.peek().is_some() {
            doc += layout.term(0);
            if layout.peek().is_some() {
                doc = doc + arena.softline() + layout.take() + arena.softline();
            }
        }
        lines.push_str(if lines.is_empty() { "" } else { "\n" });
        doc.render_fmt(width, &mut lines).expect("writing to a string cannot fail");
    }
    lines
}

/// Each bracket and comma, and what stands between those and the spaces.
fn words(text: &str) -> impl Iterator<Item = &str> {
    const ENDS: [char; 6] = [' ', '(', ')', '<', '>', ','];
    let parts = text.split_inclusive(ENDS);
    let halves =
        parts.flat_map(|part| <[&str; 2]>::from(part.split_at(part.trim_end_matches(ENDS).len())));
    halves.filter(|word| !matches!(*word, "" | " "))
}

struct Layout<'a, 'w> {
    arena: &'a Arena<'a>,
    words: &'w [&'a str],
    taken: usize,
    width: usize,
}

impl<'a> Layout<'a, '_> {
    fn peek(&self) -> Option<&'a str> {
        self.words.get(self.taken).copied()
    }

    fn take(&mut self) -> Doc<'a> {
        let word = self.peek();
        self.taken += usize::from(word.is_some());
        self.arena.text(word.unwrap_or_default())
    }

    fn is_at_end_of_term(&self) -> bool {
        matches!(self.peek(), None | Some(")" | ">" | "," | "in"))
    }

    fn is_at_opener(&self) -> bool {
        matches!(self.peek(), Some("(" | "<"))
    }

    /// Lays out a part on one line if it fits, and otherwise breaks it wherever it may be broken.
    fn group(&mut self, part: impl FnOnce(&mut Self) -> Doc<'a>) -> Doc<'a> {
        let start = self.taken;
        let doc = grow(|| part(self));
        // More words than columns cannot fit. Finding that out at every level would be quadratic.
        if self.taken - start > self.width { doc } else { doc.group() }
    }

    /// Lays out a part `step` columns further in than `indent`, if there is room.
    fn nest(
        &mut self,
        indent: usize,
        step: usize,
        part: impl FnOnce(&mut Self, usize) -> Doc<'a>,
    ) -> Doc<'a> {
        let deeper = (indent + step).min(self.most_indent());
        part(self, deeper).nest((deeper - indent) as isize)
    }

    fn most_indent(&self) -> usize {
        (self.width / 3 * 2).min(MOST_INDENT)
    }

    fn term(&mut self, indent: usize) -> Doc<'a> {
        self.group(|this| match this.peek() {
            Some("let") => this.let_pair(indent),
            Some(word) if word.starts_with('\\') => this.lambda(indent),
            _ if this.is_at_end_of_term() => this.arena.nil(),
            _ => this.application(indent),
        })
    }

    fn below(&mut self, indent: usize, step: usize) -> Doc<'a> {
        self.nest(indent, step, |this, indent| this.arena.line() + this.term(indent))
    }

    fn lambda(&mut self, indent: usize) -> Doc<'a> {
        let mut binders = self.take();
        while self.peek().is_some_and(|word| word.starts_with('\\')) {
            binders = binders + self.arena.softline() + self.take();
        }
        binders + self.below(indent, 1)
    }

    fn let_pair(&mut self, indent: usize) -> Doc<'a> {
        let binding = self.group(|this| {
            let mut head = this.arena.nil();
            // The words are `let`, `<`, `x`, `,`, `y`, `>` and `=`.
            for is_spaced in [false, true, false, false, true, false, true] {
                head += if is_spaced { this.arena.softline() } else { this.arena.nil() };
                head += this.take();
            }
            head + this.below(indent, 2) + this.arena.line() + this.take()
        });
        binding + self.below(indent, 0)
    }

    /// Names and numerals fill the first line. From the first bracket on, each argument has its own.
    fn application(&mut self, indent: usize) -> Doc<'a> {
        let mut is_filling = !self.is_at_opener();
        let head = self.atom(indent);
        head + self.nest(indent, 2, |this, indent| {
            let mut arguments = this.arena.nil();
            while !this.is_at_end_of_term() {
                is_filling &= !this.is_at_opener();
                arguments += if is_filling { this.arena.softline() } else { this.arena.line() };
                if matches!(this.peek(), Some("+" | "-" | "*")) {
                    arguments = arguments + this.take() + " ";
                }
                arguments += this.atom(indent);
            }
            arguments
        })
    }

    fn atom(&mut self, indent: usize) -> Doc<'a> {
        if !self.is_at_opener() {
            return self.take();
        }
        self.group(|this| {
            let opener = this.take();
            let inside = this.nest(indent, 1, |this, deeper| {
                let is_cramped = deeper == indent && this.is_at_opener();
                let mut inside = if is_cramped { this.arena.softline_() } else { this.arena.nil() };
                inside += this.term(deeper);
                while this.peek() == Some(",") {
                    inside = inside + this.take() + this.below(deeper, 0);
                }
                inside
            });
            opener + inside + this.closer()
        })
    }

    /// A long run of closing brackets may be broken, every so often.
    fn closer(&mut self) -> Doc<'a> {
        let spacing = (self.width / 10).clamp(1, 8);
        let earlier = &self.words[self.taken.saturating_sub(spacing)..self.taken];
        let may_break = self.taken.is_multiple_of(spacing)
            && earlier.iter().all(|word| matches!(*word, ")" | ">"));
        (if may_break { self.arena.softline_() } else { self.arena.nil() }) + self.take()
    }
}
