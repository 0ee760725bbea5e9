//! How a run is carried out, as opposed to what its cases are.

use std::num::NonZero;
use std::str::FromStr;
use std::time::Duration;

use crate::base::limits::Limits;
use crate::campaign::store::cases::Case;
use crate::campaign::verdict::Failure;

/// What a run tells its watcher as it goes. The flags say whether a failure looks unlike earlier ones.
pub enum Notice<'a> {
    /// A case has ended, and so many have failed so far.
    Ended(u64),
    /// This failure is about to be shrunk.
    Found(&'a Failure, bool),
    Shrunk(&'a Failure, bool),
    /// All that came of shrinking this failure has been told.
    Replaced(&'a Failure),
}

/// One of the equal parts of a campaign: the cases whose index leaves `number - 1` modulo `of`.
#[derive(Clone, Copy, Debug)]
pub struct Shard {
    pub number: u64,
    pub of: u64,
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let (number, of) = text.split_once('/').unwrap_or_default();
        match (number.parse(), of.parse()) {
            (Ok(number), Ok(of)) if (1..=of).contains(&number) => Ok(Self { number, of }),
            _ => Err("expected I/N with I from 1 to N, such as 2/8"),
        }
    }
}

#[derive(Clone, Copy)]
pub struct Plan<'a> {
    pub jobs: usize,
    pub shard: Option<Shard>,
    pub duration: Option<Duration>,
    pub max_failures: usize,
    pub max_timeouts: u64,
    pub fail_fast: bool,
    /// The time that shrinking one failure may take.
    pub shrink_time: Duration,
    /// The tries that it gets all the same, so that a slow command's failures are shrunk too.
    pub shrink_tries: u64,
    pub limits: Limits,
    /// Failures that these cases explain do not fail the run.
    pub known: &'a [Case],
    pub watch: &'a (dyn Fn(Notice) + Sync),
}

impl Default for Plan<'_> {
    fn default() -> Self {
        Self {
            jobs: std::thread::available_parallelism().map_or(1, NonZero::get),
            shard: None,
            duration: None,
            max_failures: 10,
            max_timeouts: 5,
            fail_fast: false,
            shrink_time: Duration::from_secs(30),
            shrink_tries: 100,
            limits: Limits::DEFAULT,
            known: &[],
            watch: &|_| {},
        }
    }
}

impl Plan<'_> {
    /// How many of a campaign's `cases` fall to this run.
    pub fn share_of(&self, cases: u64) -> u64 {
        self.shard.map_or(cases, |shard| cases.saturating_sub(shard.number - 1).div_ceil(shard.of))
    }
}
