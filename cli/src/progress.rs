//! A line that shows what a long run is doing, on a terminal only.

use std::io::{self, IsTerminal};
use std::sync::atomic::Ordering::SeqCst;
use std::time::Duration;

use grobcert_solver::Event;
use indicatif::{ProgressBar, ProgressStyle};

use crate::expansion::Notice;
use crate::guard::PROGRESS_SHOWN;
use crate::print::remark;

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

    /// Shows the events, and the notice of a long expansion.
    pub fn observer(&self, notice: Option<Notice>) -> impl Fn(&Event) + Send + Sync + 'static {
        let bar = self.0.clone();
        move |event| {
            if let Event::Expanding {
                estimated_terms, ..
            } = *event
                && let Some(line) = notice.as_ref().and_then(|n| n.before(estimated_terms))
            {
                match &bar {
                    Some(bar) => bar.suspend(|| remark(line)),
                    None => remark(line),
                }
            }
            if let Some(bar) = &bar
                && let Some(activity) = activity(event)
            {
                bar.set_message(activity);
            }
        }
    }
}

fn activity(event: &Event) -> Option<String> {
    Some(match *event {
        Event::Computing {
            way,
            degree,
            basis,
            queue,
            ..
        } => {
            format!("computing by {way}: degree {degree}, basis {basis}, queue {queue}")
        }
        Event::Expanding { .. } => "expanding".to_owned(),
        Event::Checking {
            stage, done, total, ..
        } => format!("checking: {stage}, {done} of {total}"),
        _ => return None,
    })
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some(bar) = &self.0 {
            bar.finish_and_clear();
            PROGRESS_SHOWN.store(false, SeqCst);
        }
    }
}
