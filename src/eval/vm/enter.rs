//! What happens when a value is entered: the reduction rules, on cells and frames.

use super::Abort;
use super::heap::{Cell, Layout, WIDTH};
use super::state::{Flow, Frame, Next, Vm};
use super::value::{Address, Unpacked, Value};
use crate::eval::options::{Goal, Strategy};
use crate::eval::outcome::{Halt, Rule};

impl Vm<'_> {
    #[inline(always)]
    pub fn enter(&mut self, value: Value) -> Flow {
        match value.unpack() {
            Unpacked::Cell(at) => self.enter_cell(at),
            Unpacked::Numeral(n) => match self.frames.last() {
                Some(&Frame::Counter(at)) => {
                    self.frames.pop();
                    self.contract(at, n)
                }
                _ => self.deliver(value),
            },
            Unpacked::Function(_) | Unpacked::Identity(_) => match self.frames.last() {
                Some(&Frame::Arg(argument)) => {
                    self.frames.pop();
                    self.apply(value, argument)
                }
                _ => self.deliver(value),
            },
            Unpacked::Constant(unit) => Ok(Next::Run(self.entry(unit)?)),
        }
    }

    #[inline(always)]
    fn enter_cell(&mut self, at: Address) -> Flow {
        match self.heap[at].layout {
            Layout::Pair => match self.frames.last() {
                Some(Frame::Let(_) | Frame::Rec(_)) => {
                    let [left, right] = self.heap.open(at);
                    self.meet_pair(left, right)
                }
                _ => self.deliver(Value::cell(at)),
            },
            Layout::Succ => {
                let n = self.heap[at].successors();
                match self.frames.last() {
                    Some(Frame::Counter(_)) => {
                        let [base] = self.heap.open(at);
                        let predecessor = self.heap.successors(n - 1, base);
                        self.meet_successor(predecessor)
                    }
                    None if self.goal == Goal::Deep => {
                        let [base] = self.heap.open(at);
                        self.meter.note(1);
                        self.successors += n;
                        Ok(Next::Enter(base))
                    }
                    _ => self.deliver(Value::cell(at)),
                }
            }
            Layout::Lambda => match self.frames.last() {
                Some(&Frame::Arg(argument)) => {
                    self.frames.pop();
                    let entry = self.open_closure(at)?;
                    self.call(entry, argument)
                }
                _ => self.deliver(Value::cell(at)),
            },
            Layout::Thunk => {
                let at = if self.strategy == Strategy::Need { self.claim(at)? } else { at };
                Ok(Next::Run(self.open_closure(at)?))
            }
            Layout::App => {
                let at = self.claim(at)?;
                let [function, argument] = self.heap.open(at);
                self.push(Frame::Arg(argument))?;
                Ok(Next::Enter(function))
            }
            Layout::Rec => {
                let at = self.claim(at)?;
                self.push(Frame::Rec(at))?;
                Ok(Next::Enter(self.heap[at].slots[0]))
            }
            Layout::Unfolded => {
                let at = self.claim(at)?;
                let [t1, t2, _, _, w] = self.heap[at].slots;
                if let Unpacked::Identity(_) = w.unpack() {
                    // Beta would hand the pair straight back, so it needs no cell.
                    self.step(Rule::Beta)?;
                    return self.count(at, t1);
                }
                let (w, pair) = (self.heap.copy(w), self.heap.pair(t1, t2));
                self.push(Frame::Rec(at))?;
                self.apply(w, pair)
            }
            Layout::Iter | Layout::Min => {
                let at = self.claim(at)?;
                self.count(at, self.heap[at].slots[0])
            }
            Layout::Shared => {
                let at = self.claim(at)?;
                let [constant] = self.heap.open(at);
                Ok(Next::Enter(constant))
            }
            Layout::Evaluated => {
                let [value] = self.heap.open(at);
                Ok(Next::Enter(value))
            }
        }
    }

    /// Trades a share in a cell that is no value for a cell that may be used up.
    #[inline(always)]
    fn claim(&mut self, at: Address) -> Result<Address, Abort> {
        if self.heap[at].owners == 1 { Ok(at) } else { self.claim_shared(at) }
    }

    /// This is all that tells call-by-need from call-by-name.
    #[inline(never)]
    fn claim_shared(&mut self, at: Address) -> Result<Address, Abort> {
        let cell = Cell { owners: 1, ..self.heap[at] };
        if self.strategy == Strategy::Need {
            // A loop would pile up updates that nobody is left to read.
            if let Some(&Frame::Update(below)) = self.frames.last()
                && self.heap[below].owners == 1
            {
                self.frames.pop();
                self.heap.free(below);
            }
            self.push(Frame::Update(at))?;
        } else {
            self.heap[at].owners -= 1;
            for &value in cell.values() {
                self.heap.copy(value);
            }
        }
        Ok(self.heap.allocate(cell))
    }

    /// Makes locals of a closure's values, and gives its entry.
    #[inline(always)]
    fn open_closure(&mut self, at: Address) -> Result<u32, Abort> {
        let Cell { entry, continued, .. } = self.heap[at];
        self.heap.open_onto(at, &mut self.locals);
        if continued {
            self.open_continuation()?;
        }
        Ok(entry)
    }

    #[inline(never)]
    fn open_continuation(&mut self) -> Result<(), Abort> {
        let start = self.locals.len();
        while let Some(at) = self.locals.pop().and_then(Value::as_cell) {
            let continued = self.heap[at].continued;
            self.heap.open_onto(at, &mut self.locals);
            if !continued {
                break;
            }
        }
        self.charge(self.locals.len() - start)
    }

    #[inline(always)]
    fn apply(&mut self, function: Value, argument: Value) -> Flow {
        match function.unpack() {
            Unpacked::Function(unit) => {
                let entry = self.entry(unit)?;
                self.call(entry, argument)
            }
            Unpacked::Identity(_) => {
                self.step(Rule::Beta)?;
                Ok(Next::Enter(argument))
            }
            _ => {
                self.push(Frame::Arg(argument))?;
                Ok(Next::Enter(function))
            }
        }
    }

    /// Beta, which does the work of the `Op::Lambda` at `entry`.
    #[inline(always)]
    fn call(&mut self, entry: u32, argument: Value) -> Flow {
        self.binding_step(Rule::Beta)?;
        self.locals.push(argument);
        Ok(Next::Run(entry + 1))
    }

    /// Let.
    #[inline(always)]
    pub fn bind_pair(&mut self, left: Value, right: Value) -> Result<(), Abort> {
        self.binding_step(Rule::Let)?;
        self.locals.extend([left, right]);
        Ok(())
    }

    /// Enters `<left, right>`.
    #[inline(always)]
    pub fn meet_pair(&mut self, left: Value, right: Value) -> Flow {
        match self.frames.last() {
            Some(&Frame::Let(body)) => {
                self.frames.pop();
                self.bind_pair(left, right)?;
                Ok(Next::Run(body))
            }
            Some(&Frame::Rec(at)) => {
                self.frames.pop();
                let cell = &mut self.heap[at];
                (cell.layout, cell.slots[1]) = (Layout::Unfolded, right);
                self.count(at, left)
            }
            _ => Ok(Next::Enter(self.heap.pair(left, right))),
        }
    }

    /// Enters `S predecessor`.
    #[inline(always)]
    pub fn meet_successor(&mut self, predecessor: Value) -> Flow {
        match self.frames.last() {
            Some(&Frame::Counter(at)) => {
                self.frames.pop();
                self.contract_successor(at, predecessor)
            }
            None if self.goal == Goal::Deep => {
                self.successors += 1;
                Ok(Next::Enter(predecessor))
            }
            _ => Ok(Next::Enter(self.heap.successors(1, predecessor))),
        }
    }

    /// Evaluates the `counter` of the recursor in a cell, whose first slot is then unused.
    #[inline(always)]
    pub fn count(&mut self, at: Address, counter: Value) -> Flow {
        match counter.as_numeral() {
            Some(n) => self.contract(at, n),
            None => {
                self.push(Frame::Counter(at))?;
                Ok(Next::Enter(counter))
            }
        }
    }

    #[inline(always)]
    fn contract(&mut self, at: Address, counter: u32) -> Flow {
        if let Some(predecessor) = counter.checked_sub(1) {
            return self.contract_successor(at, Value::of(Unpacked::Numeral(predecessor)));
        }
        let Cell { layout, slots, .. } = self.heap[at];
        self.heap.free(at);
        self.contract_zero(layout, slots)
    }

    /// Rec0, Iter0 and Min0.
    #[inline(always)]
    pub fn contract_zero(&mut self, layout: Layout, [_, t2, u, v, w]: [Value; WIDTH]) -> Flow {
        match layout {
            Layout::Unfolded => self.step(Rule::Rec0)?,
            Layout::Iter => self.step(Rule::Iter0)?,
            Layout::Min => self.step(Rule::Min0)?,
            Layout::Pair | Layout::Succ | Layout::Lambda | Layout::Thunk => no_counter(),
            Layout::App | Layout::Rec | Layout::Shared | Layout::Evaluated => no_counter(),
        }
        self.heap.discard(t2);
        self.heap.discard(v);
        self.heap.discard(w);
        Ok(Next::Enter(u))
    }

    /// RecS, IterS and MinS. The cell becomes the recursor of the contractum.
    #[inline(always)]
    fn contract_successor(&mut self, at: Address, predecessor: Value) -> Flow {
        let cell = &mut self.heap[at];
        cell.slots[0] = predecessor;
        let v = cell.slots[3];
        match cell.layout {
            Layout::Unfolded => self.step(Rule::RecS)?,
            Layout::Iter => self.step(Rule::IterS)?,
            Layout::Min => return self.advance_minimiser(at).map(Next::Enter),
            Layout::Pair | Layout::Succ | Layout::Lambda | Layout::Thunk => no_counter(),
            Layout::App | Layout::Rec | Layout::Shared | Layout::Evaluated => no_counter(),
        }
        self.heap.copy(v);
        self.apply(v, Value::cell(at))
    }

    #[inline(never)]
    fn advance_minimiser(&mut self, at: Address) -> Result<Value, Abort> {
        self.step(Rule::MinS)?;
        let [t, _, u, f, _] = self.heap[at].slots;
        self.heap.discard(t);
        let next = self.heap.successors(1, u);
        self.heap[at].slots[2] = self.heap.copy(next);
        self.push(Frame::Counter(at))?;
        self.push(Frame::Arg(next))?;
        Ok(self.heap.copy(f))
    }

    /// Hands over a value that the frame on top does not take apart.
    #[inline(always)]
    fn deliver(&mut self, value: Value) -> Flow {
        match self.frames.pop() {
            None => Ok(Next::Done(value)),
            Some(Frame::Force(pc)) => {
                self.locals.push(value);
                Ok(Next::Run(pc))
            }
            Some(Frame::Update(at)) => {
                self.update(at, value);
                Ok(Next::Enter(value))
            }
            Some(_) => Err(Halt::Stuck.into()),
        }
    }

    #[inline(never)]
    fn update(&mut self, at: Address, value: Value) {
        match self.heap[at].owners - 1 {
            0 => self.heap.free(at),
            owners => {
                let evaluated = Cell::new(Layout::Evaluated, [self.heap.copy(value)]);
                self.heap[at] = Cell { owners, ..evaluated };
            }
        }
    }
}

#[cold]
fn no_counter() -> ! {
    unreachable!("only a cell that waits for a number is contracted")
}
