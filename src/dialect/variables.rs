//! How the variables of a term are written: their names, and their de Bruijn indices.

use std::collections::HashMap;

use super::outline::Outline;
use super::template::Key;
use super::{Dialect, Names};
use crate::base::stack::grow;
use crate::syntax::binder_names::BinderNames;
use crate::term::Name;

pub struct Variables {
    /// For each binder. Two have the same name where our printer would name them alike.
    pub names: Vec<String>,
    /// For each node that is a variable.
    pub indices: Vec<usize>,
}

impl Variables {
    pub fn of(outline: &Outline, dialect: &Dialect) -> Self {
        let mut walk = Walk {
            outline,
            names: BinderNames::new(outline.nodes.len() as u64, true),
            met: Vec::new(),
            levels: vec![(0, 0); outline.binders.len()],
            indices: vec![0; outline.nodes.len()],
        };
        walk.visit(outline.nodes.len() - 1, 0, 0);
        let all = (0..).map(|number| dialect.names.spell(number));
        let mut unused = all.filter(|name| !dialect.reserved.contains(name));
        let mut theirs: HashMap<Name, String> = HashMap::new();
        let mut names = vec![String::new(); outline.binders.len()];
        for (binder, ours) in walk.met.into_iter().zip(walk.names.finish()) {
            let name = theirs.entry(ours).or_insert_with(|| unused.next().expect("they never end"));
            names[binder].clone_from(name);
        }
        Self { names, indices: walk.indices }
    }
}

impl Names {
    fn spell(self, number: usize) -> String {
        // With no vowel, a name is no keyword such as `val` or `var`.
        const LETTERS: &[u8; 20] = b"bcdfghjklmnpqrstvwxz";
        let digits = std::iter::successors(Some(number), |n| (n / LETTERS.len()).checked_sub(1));
        match self {
            Self::Numbered => format!("v{number}"),
            Self::Letters => {
                ['v'].into_iter().chain(digits.map(|n| LETTERS[n % LETTERS.len()].into())).collect()
            }
        }
    }
}

struct Walk<'o> {
    outline: &'o Outline,
    names: BinderNames<'o>,
    /// The binders in the order in which `names` was told of them.
    met: Vec<usize>,
    /// For each binder, the two depths of [`Self::visit`] at which it stands.
    levels: Vec<(usize, usize)>,
    indices: Vec<usize>,
}

impl Walk<'_> {
    /// `depth` counts the binders in scope. `named` also counts those of a `let` whose first part
    /// this is in, since some languages' `let` is recursive, and its names would capture there.
    fn visit(&mut self, position: usize, depth: usize, named: usize) {
        let node = &self.outline.nodes[position];
        if node.key == Key::Var {
            let (level, named_level) = self.levels[node.number as usize];
            self.indices[position] = depth - 1 - level;
            self.names.use_bound((named - 1 - named_level) as u32);
        }
        for (offset, binder) in node.declared.clone().enumerate() {
            let id = self.names.declare(&self.outline.binders[binder]);
            self.names.bind(id);
            self.met.push(binder);
            self.levels[binder] = (depth + offset, named + offset);
        }
        let added = node.declared.len();
        for (place, &part) in (1..).zip(&node.parts) {
            let depth = if place == node.parts.len() { depth + added } else { depth };
            grow(|| self.visit(part, depth, named + added));
        }
        node.declared.clone().for_each(|_| self.names.unbind());
    }
}
