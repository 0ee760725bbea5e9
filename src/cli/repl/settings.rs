//! What the commands such as `:fuel` set.

use anyhow::{Result, anyhow};

use super::commands::{Command, Setting};
use super::workspace::Workspace;
use crate::cli::flags;
use crate::pcf::Encoding;
use crate::{Evaluator, Options, Reader};

/// The settings that are not the reader's.
pub struct Settings {
    pub options: Options,
    /// None leaves the choice to each command, as on the command line.
    pub evaluator: Option<Evaluator>,
    pub fold: bool,
    pub fast: bool,
}

impl Settings {
    pub fn show(&self, setting: Setting, reader: &Reader) -> String {
        let switch = |on| if on { "on" } else { "off" }.to_owned();
        match setting {
            Setting::Calculus => reader.calculus.to_string(),
            Setting::Strategy => self.options.strategy.to_string(),
            Setting::Goal => self.options.goal.to_string(),
            Setting::Fuel => self.options.fuel.to_string(),
            Setting::Evaluator => self.evaluator.map_or("default", Evaluator::name).to_owned(),
            Setting::Encoding => reader.encoding.to_string(),
            Setting::Fold => switch(self.fold),
            Setting::Fast => switch(self.fast),
            Setting::Open => switch(reader.open),
        }
    }

    pub fn set(&mut self, setting: Setting, value: &str, workspace: &mut Workspace) -> Result<()> {
        let switch = || match value {
            "on" | "off" => Ok(value == "on"),
            _ => Err(Command::Set(setting).misuse()),
        };
        match setting {
            Setting::Calculus => workspace.switch(value.parse()?)?,
            Setting::Strategy => self.options.strategy = value.parse()?,
            Setting::Goal => self.options.goal = value.parse()?,
            Setting::Fuel => self.options.fuel = flags::count(value).map_err(|e| anyhow!(e))?,
            Setting::Evaluator if value == "default" => self.evaluator = None,
            Setting::Evaluator => self.evaluator = Some(value.parse()?),
            Setting::Encoding => workspace.reader.encoding = value.parse()?,
            Setting::Fold => self.fold = switch()?,
            Setting::Open => workspace.reader.open = switch()?,
            Setting::Fast => {
                self.fast = switch()?;
                let (Options { strategy, fuel, .. }, encoding) = match self.fast {
                    true => (Options::fast(), Encoding::Lean),
                    false => Default::default(),
                };
                (self.options, self.evaluator) = (self.options.strategy(strategy).fuel(fuel), None);
                workspace.reader.encoding = encoding;
            }
        }
        Ok(())
    }
}
