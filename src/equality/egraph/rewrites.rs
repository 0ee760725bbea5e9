//! The rules of closed reduction (`spec/reduction.md`), as rewrites of e-classes.

use egg::{Id, Language};

use super::graph::{Full, Graph};
use super::language::Node;
use crate::base::stack::grow;
use crate::eval::outcome::Rule;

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
        Ok(Some(match (node, constructor) {
            (Node::App([_, v]), Node::Lam(_)) if self.closed(&[v]) => {
                (Rule::Beta, Node::App([t, v]))
            }
            (Node::Let([_, v]), Node::Pair(parts)) if self.closed(&parts) => {
                (Rule::Let, Node::Let([t, v]))
            }
            (Node::Rec([_, u, v, w]), Node::Pair([first, second])) if self.closed(&[v, w]) => {
                let (rule, first) = match self.constructor(first, id) {
                    Some((first, Node::Zero)) if self.closed(&[second]) => (Rule::Rec0, first),
                    Some((first, Node::Succ(..))) => (Rule::RecS, first),
                    _ => return Ok(None),
                };
                (rule, Node::Rec([self.add(Node::Pair([first, second]))?, u, v, w]))
            }
            (Node::Iter([_, u, v]), Node::Zero) if self.closed(&[v]) => {
                (Rule::Iter0, Node::Iter([t, u, v]))
            }
            (Node::Iter([_, u, v]), Node::Succ(..)) if self.closed(&[v]) => {
                (Rule::IterS, Node::Iter([t, u, v]))
            }
            (Node::Min([_, u, f]), Node::Zero) if self.closed(&[f]) => {
                (Rule::Min0, Node::Min([t, u, f]))
            }
            (Node::Min([_, u, f]), Node::Succ(..)) if self.closed(&[t, u, f]) => {
                (Rule::MinS, Node::Min([t, u, f]))
            }
            (Node::App(_) | Node::Let(_) | Node::Rec(_) | Node::Iter(_) | Node::Min(_), _)
            | (Node::Var(_) | Node::Free(_) | Node::Zero | Node::Succ(..), _)
            | (Node::Lam(_) | Node::Pair(_), _) => return Ok(None),
        }))
    }

    fn contractum(&mut self, rule: Rule, redex: Node) -> Result<Id, Full> {
        match (rule, redex, self.node(redex.children()[0])) {
            (Rule::Beta, Node::App([_, v]), Node::Lam([t])) => self.substitute(t, 0, v),
            (Rule::Let, Node::Let([_, v]), Node::Pair([t, u])) => {
                let half = self.substitute(v, 1, t)?;
                self.substitute(half, 0, u)
            }
            (Rule::Rec0 | Rule::Iter0 | Rule::Min0, ..) => Ok(redex.children()[1]),
            (Rule::RecS, Node::Rec([_, u, v, w]), Node::Pair([first, second])) => {
                let t = self.node(first).children()[0];
                let pair = self.add(Node::Pair([t, second]))?;
                let next = self.add(Node::App([w, pair]))?;
                let rest = self.add(Node::Rec([next, u, v, w]))?;
                self.add(Node::App([v, rest]))
            }
            (Rule::IterS, Node::Iter([_, u, v]), Node::Succ(_, [t])) => {
                let rest = self.add(Node::Iter([t, u, v]))?;
                self.add(Node::App([v, rest]))
            }
            (Rule::MinS, Node::Min([_, u, f]), _) => {
                let next = self.add(Node::Succ(1, [u]))?;
                let tested = self.add(Node::App([f, next]))?;
                self.add(Node::Min([tested, next, f]))
            }
            _ => unreachable!("`redex` matched the rule's pattern"),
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

    fn closed(&self, ids: &[Id]) -> bool {
        ids.iter().map(|&id| &self.egg[id].data).all(|facts| facts.reach == 0 && !facts.has_free)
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
