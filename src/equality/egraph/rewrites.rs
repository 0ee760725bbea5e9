//! The rules of closed reduction (`spec/reduction.md`), as rewrites of e-classes.

use egg::{Id, Language};

use super::graph::{Full, Graph};
use super::language::Node;
use crate::base::stack::grow;
use crate::eval::outcome::Rule;
use crate::relax::{ClosedPart, side_condition};

/// The reason for a union of two spellings of one term. It, `ASSUMED` and the rules' names are
/// the only symbols that egg is ever given.
const SAME_TERM: &str = "same term";

impl Graph {
    /// Applies the rule that fits the node `id`, or leaves it waiting for a constructor.
    pub fn rewrite(&mut self, id: Id) -> Result<(), Full> {
        if let Node::Succ(n @ 2.., base) = self.node(id) {
            let rest = self.add(Node::Succ(n - 1, base))?;
            let split = self.add(Node::Succ(1, [rest]))?;
            self.egg.union_trusted(id, split, SAME_TERM);
            return Ok(());
        }
        let Some((rule, node)) = self.redex(id)? else { return Ok(()) };
        let redex = self.add(node)?;
        if self.contracted.insert(node.map_children(|child| self.egg.find(child))) {
            let contractum = self.contractum(rule, node)?;
            self.egg.union_trusted(redex, contractum, rule.name());
        }
        // egg may see only at the next rebuild that the two are congruent. A long reduction
        // would then take an iteration for each step, so the constructor is passed on early.
        if !self.joined([id, redex])
            && let Some((constructor, _)) = self.constructor(redex, id)
        {
            let facts = &mut self.egg[id].data;
            facts.constructor.get_or_insert(constructor);
            let woken = std::mem::take(&mut facts.waiting);
            self.egg.analysis.agenda.extend(woken);
        }
        Ok(())
    }

    /// A redex that is congruent to the node `id`, if its operand's class has the constructor
    /// that a rule asks for and the side conditions hold.
    fn redex(&mut self, id: Id) -> Result<Option<(Rule, Node)>, Full> {
        let node = self.node(id);
        let Some(&operand) = node.children().first() else { return Ok(None) };
        let Some((t, constructor)) = self.constructor(operand, id) else { return Ok(None) };
        let mut redex = node;
        redex.children_mut()[0] = t;
        let rule = match (node, constructor) {
            (Node::App(_), Node::Lam(_)) => Rule::Beta,
            (Node::Let(_), Node::Pair(_)) => Rule::Let,
            (Node::Rec(_), Node::Pair([first, second])) => {
                let Some((first, count)) = self.constructor(first, id) else { return Ok(None) };
                redex.children_mut()[0] = self.add(Node::Pair([first, second]))?;
                match count {
                    Node::Zero => Rule::Rec0,
                    Node::Succ(..) => Rule::RecS,
                    Node::Var(_) | Node::Free(_) | Node::Lam(_) | Node::Pair(_) => return Ok(None),
                    Node::App(_) | Node::Let(_) => return Ok(None),
                    Node::Rec(_) | Node::Iter(_) | Node::Min(_) => return Ok(None),
                }
            }
            (Node::Iter(_), Node::Zero) => Rule::Iter0,
            (Node::Iter(_), Node::Succ(..)) => Rule::IterS,
            (Node::Min(_), Node::Zero) => Rule::Min0,
            (Node::Min(_), Node::Succ(..)) => Rule::MinS,
            (Node::App(_) | Node::Let(_) | Node::Rec(_) | Node::Iter(_) | Node::Min(_), _)
            | (Node::Var(_) | Node::Free(_) | Node::Zero | Node::Succ(..), _)
            | (Node::Lam(_) | Node::Pair(_), _) => return Ok(None),
        };
        let is_closed = |part: &ClosedPart| self.egg[self.at(redex, part.path)].data.is_closed();
        Ok(side_condition(rule).iter().all(is_closed).then_some((rule, redex)))
    }

    /// The term at `path`, which is not empty, below `node`.
    fn at(&self, node: Node, path: &[u8]) -> Id {
        let child = |node: Node, index: &u8| node.children()[usize::from(*index)];
        path[1..].iter().fold(child(node, &path[0]), |id, index| child(self.node(id), index))
    }

    fn contractum(&mut self, rule: Rule, redex: Node) -> Result<Id, Full> {
        let at = |path: &[u8]| self.at(redex, path);
        match rule {
            Rule::Beta => self.substitute(at(&[0, 0]), 0, at(&[1])),
            Rule::Let => {
                let (t, u, v) = (at(&[0, 0]), at(&[0, 1]), at(&[1]));
                let half = self.substitute(v, 1, t)?;
                self.substitute(half, 0, u)
            }
            Rule::Rec0 | Rule::Iter0 | Rule::Min0 => Ok(at(&[1])),
            Rule::RecS => {
                let (u, v, w) = (at(&[1]), at(&[2]), at(&[3]));
                let pair = self.add(Node::Pair([at(&[0, 0, 0]), at(&[0, 1])]))?;
                let next = self.add(Node::App([w, pair]))?;
                let rest = self.add(Node::Rec([next, u, v, w]))?;
                self.add(Node::App([v, rest]))
            }
            Rule::IterS => {
                let (t, u, v) = (at(&[0, 0]), at(&[1]), at(&[2]));
                let rest = self.add(Node::Iter([t, u, v]))?;
                self.add(Node::App([v, rest]))
            }
            Rule::MinS => {
                let (u, f) = (at(&[1]), at(&[2]));
                let next = self.add(Node::Succ(1, [u]))?;
                let tested = self.add(Node::App([f, next]))?;
                self.add(Node::Min([tested, next, f]))
            }
        }
    }

    /// Puts the closed `value` for the variable `index` and removes its binder.
    fn substitute(&mut self, id: Id, index: u32, value: Id) -> Result<Id, Full> {
        match self.node(id) {
            _ if self.egg[id].data.reach <= index => Ok(id),
            Node::Var(found) if found == index => Ok(value),
            Node::Var(beyond) => self.add(Node::Var(beyond - 1)),
            node => {
                let mut copy = node;
                for (position, child) in copy.children_mut().iter_mut().enumerate() {
                    let index = index + node.binders(position);
                    *child = grow(|| self.substitute(*child, index, value))?;
                }
                self.add(copy)
            }
        }
    }

    /// A constructor in the class of `id`. If there is none yet, `waiter` is tried again later.
    fn constructor(&mut self, id: Id, waiter: Id) -> Option<(Id, Node)> {
        let own = self.node(id).is_constructor().then_some(id);
        let facts = &mut self.egg[id].data;
        let found = own.or(facts.constructor);
        if found.is_none() {
            facts.waiting.push(waiter);
        } else if own.is_none() {
            self.crossings += self.egg[id].len();
        }
        found.map(|id| (id, self.node(id)))
    }
}
