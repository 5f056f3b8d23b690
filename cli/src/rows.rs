//! Prints long lists of polynomials, whose decimal digits can take as long as computing them did.

use std::io::{self, Write};
use std::ops::Range;
use std::sync::mpsc::sync_channel;
use std::thread;

/// Fewer terms are printed before a thread has started.
const BATCH: usize = 5_000;

/// Writes what `render` makes of each row's position, in order. `terms` has the size of each row.
pub fn write(
    out: &mut dyn Write,
    terms: impl Iterator<Item = usize>,
    threads: usize,
    render: impl Fn(&mut dyn Write, usize) -> io::Result<()> + Sync,
) -> io::Result<()> {
    let (mut batches, mut filled) = (Vec::<Range<usize>>::new(), 0);
    for (row, terms) in terms.enumerate() {
        match batches.last_mut() {
            Some(batch) if filled < BATCH => (batch.end, filled) = (row + 1, filled + terms),
            _ => {
                batches.push(row..row + 1);
                filled = terms;
            }
        }
    }
    let count = batches.len();
    let render =
        |out: &mut dyn Write, k: usize| batches[k].clone().try_for_each(|row| render(out, row));
    let threads = threads.min(count);
    if threads <= 1 {
        return (0..count).try_for_each(|batch| render(out, batch));
    }
    thread::scope(|scope| {
        let start = |first: usize| {
            let (sender, receiver) = sync_channel(2);
            let render = &render;
            // A failed write drops the receiver, which ends the thread.
            let work = move || {
                (first..count).step_by(threads).try_for_each(|batch| {
                    let mut text = Vec::new();
                    sender.send(render(&mut text, batch).map(|()| text)).ok()
                })
            };
            let started = thread::Builder::new().spawn_scoped(scope, work);
            started.ok().map(|_| receiver)
        };
        let receivers: Vec<_> = (0..threads).map(start).collect();
        (0..count).try_for_each(|batch| match &receivers[batch % threads] {
            Some(receiver) => out.write_all(&receiver.recv().map_err(io::Error::other)??),
            None => render(out, batch),
        })
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rows_keep_their_order_and_a_failed_write_ends_the_threads() {
        let terms = || (0..20).map(|row| row % 3 * BATCH / 2);
        let render = |out: &mut dyn Write, row| write!(out, "{row},");
        let expected: String = (0..20).map(|row| format!("{row},")).collect();
        for threads in [1, 3, 50] {
            let mut out = Vec::new();
            write(&mut out, terms(), threads, render).unwrap();
            assert_eq!(out, expected.as_bytes());
            assert!(write(&mut &mut [0; 4][..], terms(), threads, render).is_err());
        }
    }
}
