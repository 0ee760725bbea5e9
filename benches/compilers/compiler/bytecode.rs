//! The instruction set and its encoding. An instruction is an opcode and an operand of one byte.
//! Each `Extend` before it gives the operand one more byte, the most significant first.

use crate::bugs::{Bug, on};
use std::collections::HashMap;

listed_enum! {
    Op {
        Extend,
        /// Marks where a jump lands, and takes no space.
        Label,
        Small, Constant, Load,
        /// Loads two slots, whose numbers are the halves of the operand.
        LoadTwo,
        Store,
        /// Stores the top of the stack, and leaves it there.
        Keep,
        Field, Current, Closure, Thunk, Add, AddByte, Sub, SubByte, Mul, Shift, Sign, Succ, Pair, Unpair,
        Jump,
        /// Pops a number, and jumps unless it is 0.
        Branch,
        /// Like `Branch`, but pushes the predecessor when it jumps.
        Case,
        /// Goes back to the start of the function.
        Restart,
        Call, TailCall, Force, TailForce, Return,
    }
}

pub type Instruction = (Op, usize);

pub struct Code {
    pub arity: usize,
    pub captures: usize,
    pub slots: usize,
    pub bytes: Vec<u8>,
    pub pool: Vec<u64>,
}

/// The code of each function. The last is the entry point.
pub struct Program(pub Vec<Code>);

/// All jumps go forward, so writing the code backwards gives each distance before it is needed.
pub fn assemble(code: &[Instruction]) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut labels = HashMap::new();
    for &(op, operand) in code.iter().rev() {
        let mut operand = match op {
            Op::Label => {
                labels.insert(operand, bytes.len());
                continue;
            }
            Op::Jump | Op::Branch | Op::Case => bytes.len() - labels[&operand],
            _ => operand,
        };
        let is_cut = match op {
            Op::Jump | Op::Branch => on(Bug::JumpInOneByte),
            Op::Closure | Op::Thunk if on(Bug::FunctionIndexInOneByte) => true,
            _ => operand == 256 && on(Bug::WideOperandOffByOne),
        };
        bytes.extend([operand as u8, op as u8]);
        while operand > 0xff && !is_cut {
            operand >>= 8;
            bytes.extend([operand as u8, Op::Extend as u8]);
        }
    }
    bytes.reverse();
    bytes
}

/// Reads the instruction at `pc`, and moves `pc` past it.
pub fn decode(bytes: &[u8], pc: &mut usize) -> Instruction {
    let mut operand = 0;
    loop {
        let op = Op::ALL[usize::from(bytes[*pc])];
        operand = operand << 8 | usize::from(bytes[*pc + 1]);
        *pc += 2;
        if op != Op::Extend {
            return (op, operand);
        }
    }
}
