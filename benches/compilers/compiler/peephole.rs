//! Fuses neighbouring instructions. A label is an instruction too, so nothing fuses across one.

use crate::bugs::{Bug, on};
use crate::bytecode::{Instruction, Op};

pub fn improve(code: Vec<Instruction>) -> Vec<Instruction> {
    let mut better: Vec<Instruction> = Vec::new();
    for next in code {
        let previous = match on(Bug::PeepholeCrossesLabel) {
            true => better.iter().rposition(|(op, _)| *op != Op::Label),
            false => better.len().checked_sub(1),
        };
        match previous.and_then(|index| Some((index, fuse(better[index], next)?))) {
            Some((index, fused)) => drop(better.splice(index..=index, fused)),
            None => better.push(next),
        }
    }
    better
}

fn fuse(first: Instruction, second: Instruction) -> Option<Vec<Instruction>> {
    let fits_nibble = |slot| slot < 16 || slot == 16 && on(Bug::PackedSlotOffByOne);
    let is_shift =
        |n: usize| n.is_power_of_two() || n > 0 && n & 1 == 0 && on(Bug::EvenFactorShifts);
    Some(match (first, second) {
        ((Op::Small, n), (Op::Add, _)) if n < 256 => vec![(Op::AddByte, n)],
        ((Op::Small, n), (Op::Sub, _)) if n < 256 => vec![(Op::SubByte, n)],
        ((Op::Small, n), (Op::Mul, _)) if is_shift(n) => {
            vec![(Op::Shift, n.trailing_zeros() as usize)]
        }
        ((Op::Store, a), (Op::Load, b)) if a == b && on(Bug::StoreAndLoadDropped) => vec![],
        ((Op::Store, a), (Op::Load, b)) if a == b => vec![(Op::Keep, a)],
        ((Op::Load, a), (Op::Load, b)) if fits_nibble(a) && fits_nibble(b) => {
            vec![(Op::LoadTwo, (a << 4 | b) & 0xff)]
        }
        _ => return None,
    })
}
