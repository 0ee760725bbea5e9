//! A term held open at one position, so that a step there does not rebuild the way from the root.

use crate::term::Term;

pub struct Zipper {
    pub focus: Term,
    /// Each ancestor as it was when entered, outermost first, and the child that was taken.
    ancestors: Vec<(Term, u8)>,
}

impl Zipper {
    pub fn new(term: &Term) -> Self {
        Self { focus: term.clone(), ancestors: Vec::with_capacity(32) }
    }

    pub fn depth(&self) -> usize {
        self.ancestors.len()
    }

    /// The ancestor `levels` above the parent, if only first children lead from it to the focus.
    pub fn ancestor_on_left_edge(&self, levels: usize) -> Option<&Term> {
        let nearest = &self.ancestors[self.depth().checked_sub(levels + 1)?..];
        nearest.iter().all(|(_, index)| *index == 0).then(|| &nearest[0].0)
    }

    /// Enters a child, if there is one of that number.
    #[inline]
    pub fn down(&mut self, index: u8) -> bool {
        let Some(child) = self.focus.child(index).cloned() else { return false };
        self.ancestors.push((std::mem::replace(&mut self.focus, child), index));
        true
    }

    /// Returns to the parent, if there is one, and tells which child was left.
    #[inline]
    pub fn up(&mut self) -> Option<u8> {
        let (parent, index) = self.ancestors.pop()?;
        let unchanged = parent.child(index)?.address() == self.focus.address();
        self.focus = if unchanged {
            parent
        } else {
            let mut position = 0;
            parent.map_children(|child, _| {
                position += 1;
                if position == index + 1 { &self.focus } else { child }.clone()
            })
        };
        Some(index)
    }

    /// Moves to the next subterm, taking each before its children. Past the last one it gives
    /// `false`, and the focus is the whole term.
    pub fn advance(&mut self) -> bool {
        let mut next = 0;
        while !self.down(next) {
            let Some(index) = self.up() else { return false };
            next = index + 1;
        }
        true
    }
}
