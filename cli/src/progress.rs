//! A line that shows what a long run is doing, on a terminal only.

use std::io::{self, IsTerminal};
use std::sync::atomic::Ordering::SeqCst;
use std::time::Duration;

use grobcert_solver::Event;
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

    /// Shows the events. `advice` is what to do in place of a huge expansion.
    pub fn observer(&self, advice: &'static str) -> impl Fn(&Event) + Send + Sync + 'static {
        let bar = self.0.clone();
        move |event| match (*event, &bar) {
            (
                Event::Computing {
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
                Event::Expanding {
                    estimated_terms, ..
                },
                Some(bar),
            ) => {
                bar.set_message("expanding");
                bar.suspend(|| warn_if_huge(estimated_terms, advice));
            }
            (
                Event::Expanding {
                    estimated_terms, ..
                },
                None,
            ) => warn_if_huge(estimated_terms, advice),
            (
                Event::Checking {
                    stage, done, total, ..
                },
                Some(bar),
            ) => {
                bar.set_message(format!("checking: {stage}, {done} of {total}"));
            }
            _ => {}
        }
    }
}

fn warn_if_huge(terms: u64, advice: &str) {
    if terms > HUGE_EXPANSION {
        let millions = terms / 1_000_000;
        remark(format_args!(
            "warning: expanding may give up to {millions} million terms; {advice}"
        ));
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
