//! The four languages of the paper.

use std::path::Path;

use crate::base::named::named_enum;

named_enum! {
    /// A language of the paper.
    #[derive(Default)]
    pub enum Calculus: "calculus" {
        /// System L: the linear lambda calculus with numbers, pairs and `iter`.
        L = "l",
        /// L-rec: `rec` in place of `iter`.
        #[default]
        Lrec = "lrec",
        /// L-mu: System L with the minimiser `min`.
        Lmu = "lmu",
        /// PCF, which is not linear and runs by compilation into L-rec.
        Pcf = "pcf",
    }
}

impl Calculus {
    /// The calculus that a file's extension names, in upper or lower case.
    pub fn of_path(path: &Path) -> Option<Self> {
        path.extension()?.to_str()?.to_ascii_lowercase().parse().ok()
    }

    /// Refuses `rec`, `iter` or `min` if this calculus has no such term former.
    pub(crate) fn admit(self, construct: &str) -> Result<(), String> {
        let homes = match (construct, self) {
            ("rec", Self::Lrec) | ("iter", Self::L | Self::Lmu) | ("min", Self::Lmu) => {
                return Ok(());
            }
            ("iter", Self::Lrec) => {
                return Err("`iter` is not part of the calculus lrec, where `iter t u v` is only \
                            short for `rec <t, 0> u v (\\x. x)`"
                    .to_owned());
            }
            ("rec", _) => "lrec",
            ("iter", _) => "l and lmu",
            _ => "lmu",
        };
        Err(format!("`{construct}` is not part of the calculus {self}; it belongs to {homes}"))
    }
}
