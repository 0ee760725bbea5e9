//! Breaking a term into indented lines. Only blanks change, so it reads back as the same term.
//!
//! A printer writes to a [`Page`], and says where its groups start and end. A group stays on one
//! line if it fits, and is otherwise broken at each of its gaps.
//!
//! The REPL runs an entry as soon as its lines make a whole term. So no line but the last may end
//! one, and an application outside all brackets is broken inside its arguments, not between them.

use unicode_width::UnicodeWidthStr;

/// Deeper levels are indented no further, which keeps the text in proportion to the term.
const MOST_INDENT: usize = 100;

/// A group leaves room on its line for up to this many closing brackets after it.
const MOST_CLOSERS: usize = 8;

#[derive(Clone, Copy, PartialEq)]
pub enum Group {
    /// Some binders and their body.
    Lambda,
    /// A whole `let`, or its part up to `in`.
    Let,
    /// The term between a `let`'s `=` and its `in`.
    Bound,
    Application,
    /// Operands, with a gap after each operator.
    Operation,
    Brackets,
}

/// What a printer writes to. The default methods put everything on one line.
pub trait Page {
    /// Text that is never broken.
    fn word(&mut self, parts: &[&str]);

    /// A blank that is broken only if the next word would not fit.
    fn space(&mut self) {
        self.word(&[" "]);
    }

    /// A blank that is broken if its group does not fit.
    fn gap(&mut self) {
        self.space();
    }

    fn begin(&mut self, _: Group) {}

    fn end(&mut self) {}

    fn open(&mut self, bracket: &str) {
        self.begin(Group::Brackets);
        self.word(&[bracket]);
    }

    fn close(&mut self, bracket: &str) {
        self.word(&[bracket]);
        self.end();
    }

    /// Comes before and after the subterm that the printer was asked to mark.
    fn mark(&mut self) {}
}

impl Page for String {
    #[inline]
    fn word(&mut self, parts: &[&str]) {
        parts.iter().for_each(|part| self.push_str(part));
    }
}

/// What `print` writes, in lines of at most `width` columns as far as its words allow.
/// It is called twice: first to measure its groups.
pub fn lay_out(width: usize, print: impl Fn(&mut dyn Page)) -> String {
    let mut ruler = Ruler::default();
    print(&mut ruler);
    let outermost = Level { is_broken: true, ..Level::FLAT };
    let mut lines = Lines {
        width,
        lengths: ruler.lengths.into_iter(),
        levels: vec![outermost],
        text: String::new(),
        column: 0,
        awaits_space: false,
    };
    print(&mut lines);
    lines.text
}

fn columns(parts: &[&str]) -> usize {
    parts.iter().map(|part| part.width()).sum()
}

/// Measures each group as it would be on one line, with the closing brackets that follow it.
#[derive(Default)]
struct Ruler {
    column: usize,
    /// In the order in which the groups begin.
    lengths: Vec<u32>,
    /// The number and the first column of each group that has not ended.
    open: Vec<(usize, usize)>,
    /// The same for the groups that have ended since the last blank.
    just_ended: Vec<(usize, usize)>,
}

impl Ruler {
    fn measure(&mut self, (number, start): (usize, usize)) {
        self.lengths[number] = u32::try_from(self.column - start).unwrap_or(u32::MAX);
    }
}

impl Page for Ruler {
    fn word(&mut self, parts: &[&str]) {
        self.column += columns(parts);
        (0..self.just_ended.len()).for_each(|n| self.measure(self.just_ended[n]));
    }

    fn space(&mut self) {
        self.column += 1;
        self.just_ended.clear();
    }

    fn begin(&mut self, _: Group) {
        self.open.push((self.lengths.len(), self.column));
        self.lengths.push(0);
    }

    fn end(&mut self) {
        let group = self.open.pop().expect("a group ends only after it begins");
        self.measure(group);
        // Each closing bracket ends its own group and the one inside it.
        if self.just_ended.len() == 2 * MOST_CLOSERS {
            self.just_ended.remove(0);
        }
        self.just_ended.push(group);
    }
}

/// A group that is being written.
#[derive(Clone, Copy)]
struct Level {
    group: Group,
    /// The column from which it is indented.
    margin: usize,
    /// Where its lines start.
    indent: usize,
    is_broken: bool,
    /// Whether a bracket or a `let` is open here, so that a line may end anywhere.
    is_enclosed: bool,
    /// Whether it has had no gap yet.
    is_at_head: bool,
    /// For an application: whether no bracket has come yet. Until then, names fill the line.
    is_filling: bool,
    /// For brackets: whether their contents have lines of their own.
    is_hanging: bool,
}

impl Level {
    const FLAT: Self = Self {
        group: Group::Brackets,
        margin: 0,
        indent: 0,
        is_broken: false,
        is_enclosed: false,
        is_at_head: true,
        is_filling: true,
        is_hanging: false,
    };
}

struct Lines {
    width: usize,
    lengths: std::vec::IntoIter<u32>,
    levels: Vec<Level>,
    text: String,
    column: usize,
    /// Whether a [`Page::space`] waits to see the next word.
    awaits_space: bool,
}

impl Lines {
    fn level(&self) -> Level {
        self.levels[self.levels.len() - 1]
    }

    fn level_mut(&mut self) -> &mut Level {
        self.levels.last_mut().expect("the outermost level never ends")
    }

    fn most_indent(&self) -> usize {
        (self.width / 3 * 2).min(MOST_INDENT)
    }

    fn new_line(&mut self, indent: usize) {
        self.text.push('\n');
        self.text.extend(std::iter::repeat_n(' ', indent));
        (self.column, self.awaits_space) = (indent, false);
    }

    /// The column at which the next word starts, unless it goes on a new line.
    fn next_column(&self) -> usize {
        self.column + usize::from(self.awaits_space)
    }

    fn next_length(&mut self) -> usize {
        self.lengths.next().expect("the ruler met every group") as usize
    }

    /// A level for `group`, which is `length` columns long, inside the present one.
    fn inner(&self, group: Group, length: usize) -> Level {
        let outer = self.level();
        let (step, encloses) = match group {
            Group::Let => (0, false),
            Group::Lambda => (1, false),
            Group::Brackets => (1, true),
            Group::Bound => (2, true),
            Group::Application | Group::Operation => (2, false),
        };
        // Arguments and operands are indented, but what comes before them is not.
        let is_head =
            outer.is_at_head && matches!(outer.group, Group::Application | Group::Operation);
        let margin = if is_head { outer.margin } else { outer.indent };
        Level {
            group,
            margin,
            indent: (margin + step).min(self.most_indent()),
            is_broken: outer.is_broken && self.next_column() + length > self.width,
            is_enclosed: outer.is_enclosed || encloses,
            ..Level::FLAT
        }
    }
}

impl Page for Lines {
    fn word(&mut self, parts: &[&str]) {
        let (Level { indent, is_enclosed, .. }, length) = (self.level(), columns(parts));
        let overflows = self.next_column() + length > self.width && self.column > indent;
        if overflows && (is_enclosed || self.awaits_space) {
            self.new_line(indent);
        }
        self.column = self.next_column() + length;
        self.text.extend(std::mem::take(&mut self.awaits_space).then_some(' '));
        self.text.word(parts);
    }

    fn space(&mut self) {
        self.awaits_space = true;
    }

    fn gap(&mut self) {
        self.level_mut().is_at_head = false;
        match self.level() {
            Level { group: Group::Application, is_enclosed: false, .. } => self.word(&[" "]),
            Level { group: Group::Application, is_filling: true, .. } => self.space(),
            Level { is_broken: true, indent, .. } => self.new_line(indent),
            Level { is_broken: false, .. } => self.space(),
        }
    }

    fn begin(&mut self, group: Group) {
        let length = self.next_length();
        self.levels.push(self.inner(group, length));
    }

    fn end(&mut self) {
        self.levels.pop();
    }

    fn open(&mut self, bracket: &str) {
        let (outer, length) = (self.level(), self.next_length());
        let is_argument = outer.group == Group::Application && outer.is_broken;
        if is_argument && self.awaits_space {
            self.new_line(outer.indent);
        }
        self.level_mut().is_filling = false;
        let mut level = self.inner(Group::Brackets, length);
        self.word(&[bracket]);
        // The rest of the line is kept for the arguments that follow, up to their first bracket.
        if is_argument && !outer.is_enclosed && self.column + length > self.width / 3 * 2 {
            let Level { margin, indent, .. } = outer;
            level = Level { margin, indent, is_broken: true, is_hanging: true, ..level };
            self.new_line(level.indent);
        }
        self.levels.push(level);
    }

    fn close(&mut self, bracket: &str) {
        if let Level { is_hanging: true, margin, .. } = self.level() {
            self.new_line(margin);
        }
        self.word(&[bracket]);
        self.end();
    }
}
