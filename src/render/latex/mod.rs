//! A derivation as a LaTeX document, set with the package bussproofs.

mod formula;

use super::derivation::Line;
use crate::base::error::{Error, ErrorKind};
use formula::Formula;

const DOCUMENT: &str = include_str!("document.tex");

/// TeX has no length above 16,383 points, and a PDF page no side above 14,400.
const LONGEST_SIDE: u32 = 14_000;
/// More source than this could exhaust the memory of a standard pdflatex.
const MOST_BYTES: usize = 600_000;

/// The spacing of bussproofs, in points, rounded up.
const LEVEL_HEIGHT: usize = 20;
const PREMISE_GAP: u32 = 15;
const LINE_OVERHANG: u32 = 8;
const LABEL_LETTER: u32 = 5;

/// Takes the lines of a derivation in order, and refuses them as soon as TeX could not set them.
#[derive(Default)]
pub struct Proof {
    commands: Vec<String>,
    bytes: usize,
    /// The subtrees that wait for their conclusion.
    subtrees: Vec<Extent>,
}

/// The estimated width of a subtree, and where its conclusion starts and ends, in points.
#[derive(Clone, Copy, Default)]
struct Extent {
    width: u32,
    start: u32,
    end: u32,
}

impl Proof {
    pub fn add(&mut self, line: &Line) -> Result<(), Error> {
        let text = line.judgement.to_string();
        if text.len() > LONGEST_SIDE as usize {
            return Err(too_large("wide"));
        }
        let Formula { source, width } = Formula::new(&text);
        let premises = self.subtrees.split_off(self.subtrees.len() - line.premises);
        let extent = conclude(&premises, width, line.rule.len() as u32 * LABEL_LETTER);
        self.subtrees.push(extent);

        let top = if line.premises == 0 { "\\AxiomC{}" } else { "" };
        let arity = ["Unary", "Unary", "Binary", "Trinary", "Quaternary"][line.premises];
        let label = format!("\\RightLabel{{\\scriptsize\\textsf{{{}}}}}", line.rule);
        let command = format!("{top}{label}\\{arity}InfC{{${source}$}}");
        self.bytes += command.len();
        self.commands.push(command);

        if extent.width > LONGEST_SIDE {
            Err(too_large("wide"))
        } else if line.depth.saturating_mul(LEVEL_HEIGHT) > LONGEST_SIDE as usize {
            Err(too_large("tall"))
        } else if self.bytes > MOST_BYTES {
            Err(too_large("long"))
        } else {
            Ok(())
        }
    }

    pub fn document(&self) -> String {
        DOCUMENT.trim_end().replacen("DERIVATION", &self.commands.join("\n"), 1)
    }
}

/// Follows bussproofs: premises stand side by side, and the conclusion is centred under theirs.
fn conclude(premises: &[Extent], width: u32, label: u32) -> Extent {
    let beside = |left: Extent, right: Extent| {
        let offset = left.width + PREMISE_GAP;
        Extent { width: offset + right.width, start: left.start, end: offset + right.end }
    };
    let above = premises.iter().copied().reduce(beside).unwrap_or_default();
    let (centre, half) = (above.start.midpoint(above.end), (width + LINE_OVERHANG).div_ceil(2));
    let shift = half.saturating_sub(centre);
    let (start, end) = (shift + centre - half, shift + centre + half);
    let line_end = end.max(shift + above.end);
    Extent { width: (line_end + label).max(shift + above.width), start, end }
}

fn too_large(how: &str) -> Error {
    Error::new(ErrorKind::TooLarge, format!("the derivation is too {how} for TeX"))
        .with_help("--fold makes it smaller, and without --latex it is printed as text")
}
