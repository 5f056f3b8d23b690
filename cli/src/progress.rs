//! A line that shows what a long run is doing, on a terminal only.

use std::io::{self, IsTerminal};
use std::sync::atomic::Ordering::SeqCst;
use std::time::Duration;

use grobcert_engine::Event;
use indicatif::{ProgressBar, ProgressStyle};

use crate::guard::PROGRESS_SHOWN;
use crate::print::remark;

/// An expansion of more terms than this is announced: it is some gigabytes of memory and text.
const HUGE_EXPANSION: u64 = 20_000_000;

/// The line is wiped when this is dropped.
pub struct Progress(Option<ProgressBar>);

impl Progress {
    pub fn start(activity: &'static str) -> Self {
        Self(io::stderr().is_terminal().then(|| {
            let style = ProgressStyle::with_template("[{elapsed_precise}] {wide_msg}");
            let bar = ProgressBar::new_spinner().with_message(activity);
            bar.set_style(style.expect("the template is valid"));
            bar.enable_steady_tick(Duration::from_millis(100));
            PROGRESS_SHOWN.store(true, SeqCst);
            bar
        }))
    }

    /// Shows the engine's events. `advice` is what to do in place of a huge expansion.
    pub fn of_engine(&self, advice: &'static str) -> impl Fn(&Event) + Send + Sync + 'static {
        let bar = self.0.clone();
        move |event| match (*event, &bar) {
            (
                Event::Progress {
                    degree,
                    basis,
                    queue,
                    ..
                },
                Some(bar),
            ) => {
                bar.set_message(format!(
                    "computing: degree {degree}, basis {basis}, queue {queue}"
                ));
            }
            (
                Event::Expansion {
                    estimated_terms, ..
                },
                _,
            ) => {
                let warn = || {
                    if estimated_terms > HUGE_EXPANSION {
                        let millions = estimated_terms / 1_000_000;
                        remark(format_args!(
                            "warning: expanding may give up to {millions} million terms; {advice}"
                        ));
                    }
                };
                match &bar {
                    Some(bar) => {
                        bar.set_message("expanding");
                        bar.suspend(warn);
                    }
                    None => warn(),
                }
            }
            _ => {}
        }
    }

    /// Makes the checker report here.
    pub fn of_checker(&self, options: grobcert_checker::Options) -> grobcert_checker::Options {
        let Some(bar) = self.0.clone() else {
            return options;
        };
        options.progress(move |at: &grobcert_checker::Progress| {
            bar.set_message(format!(
                "checking: {}, {} of {}",
                at.stage, at.done, at.total
            ));
        })
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some(bar) = &self.0 {
            bar.finish_and_clear();
            PROGRESS_SHOWN.store(false, SeqCst);
        }
    }
}
