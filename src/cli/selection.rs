//! The flags that confine a run to the terms that an implementation can deal with.

use anyhow::Result;

use super::flags::one_of;
use crate::base::construct::Construct;
use crate::campaign::settings::Selection;

#[derive(clap::Args)]
pub struct SelectionArgs {
    /// Leave out the terms that use any of these; `num` is numerals and S
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    #[arg(value_parser = one_of(Construct::ALL, Construct::name))]
    without: Vec<Construct>,

    /// Use only terms of this type, such as Nat or 'Nat -o Nat'
    #[arg(long = "type", value_name = "TYPE")]
    ty: Option<String>,

    /// Use only terms on which our own run ends, for an implementation that has no fuel
    #[arg(long)]
    terminating: bool,
}

impl SelectionArgs {
    pub fn selection(&self) -> Result<Selection> {
        Ok(Selection::new(self.without.clone().into(), self.ty.as_deref(), self.terminating)?)
    }
}
