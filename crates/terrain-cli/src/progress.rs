//! Shows how far the erosion of one map has come.

use std::io::{self, IsTerminal};
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::console;
use crate::error::Result;

/// How often a terminal's bar is redrawn, and how often a log gets a line.
const TICK: Duration = Duration::from_millis(200);
const LOG_INTERVAL: Duration = Duration::from_secs(2);

/// A bar on a terminal, or else a line now and then. The bar goes when this is dropped.
pub(crate) struct Progress {
    bar: ProgressBar,
    logged: Instant,
}

impl Progress {
    pub(crate) fn start() -> Result<Self> {
        let style = ProgressStyle::with_template("{spinner} {msg}, {elapsed} {wide_bar}")?;
        let bar = ProgressBar::new(100).with_style(style).with_message("eroding");
        bar.enable_steady_tick(TICK);
        Ok(Self { bar: bar.with_finish(ProgressFinish::AndClear), logged: Instant::now() })
    }

    /// Shows that `share` is done. It never stops the work: Ctrl-C ends the whole program.
    pub(crate) fn show(&mut self, share: f32) -> ControlFlow<()> {
        let percent = (100.0 * share) as u64;
        let text = if percent < 100 { format!("eroding, {percent}%") } else { "writing".into() };
        if !io::stderr().is_terminal() && self.logged.elapsed() >= LOG_INTERVAL {
            console::note(&text);
            self.logged = Instant::now();
        }
        self.bar.set_position(percent);
        self.bar.set_message(text);
        ControlFlow::Continue(())
    }
}
