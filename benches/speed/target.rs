//! Judging figures against their targets.

/// A required figure, and the better one that is aimed at.
#[derive(Clone, Copy)]
pub enum Target {
    AtLeast { required: f64, aim: f64 },
    AtMost { required: f64, aim: f64 },
}

#[derive(Default)]
pub struct Targets {
    pub missed: u32,
}

impl Targets {
    /// How `figure` stands, in words.
    pub fn judge(&mut self, figure: f64, target: Target) -> &'static str {
        let (is_enough, is_aim) = match target {
            Target::AtLeast { required, aim } => (figure >= required, figure >= aim),
            Target::AtMost { required, aim } => (figure <= required, figure <= aim),
        };
        self.missed += u32::from(!is_enough);
        match (is_enough, is_aim) {
            (false, _) => "MISSED",
            (true, false) => "required",
            (true, true) => "aim",
        }
    }
}

/// Starts a Markdown table.
pub fn header(columns: &[&str]) {
    println!("| {} |\n|{}", columns.join(" | "), " --- |".repeat(columns.len()));
}
