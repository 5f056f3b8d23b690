//! Prints the rows of a large matrix, whose decimal digits take as long as computing them did.

use std::io::{self, Write};
use std::sync::mpsc::sync_channel;
use std::thread;

use grobcert_certificates::Polynomial;

/// Fewer terms are printed before a thread has started.
const WORTH_THREADS: usize = 5_000;

/// Writes what `render` makes of each row's position, in order. `threads` is 0 for all cores.
pub fn write(
    out: &mut dyn Write,
    rows: &[Vec<Polynomial>],
    threads: usize,
    render: impl Fn(&mut dyn Write, usize) -> io::Result<()> + Sync,
) -> io::Result<()> {
    let terms: usize = rows.iter().flatten().map(|entry| entry.0.len()).sum();
    let threads = match threads {
        _ if terms < WORTH_THREADS => 1,
        0 => thread::available_parallelism().map_or(1, usize::from),
        threads => threads.min(rows.len()),
    };
    if threads == 1 {
        return (0..rows.len()).try_for_each(|row| render(out, row));
    }
    thread::scope(|scope| {
        let start = |first: usize| {
            let (sender, receiver) = sync_channel(2);
            let render = &render;
            // A failed write drops the receiver, which ends the thread.
            let work = move || {
                (first..rows.len()).step_by(threads).try_for_each(|row| {
                    let mut text = Vec::new();
                    sender.send(render(&mut text, row).map(|()| text)).ok()
                })
            };
            let started = thread::Builder::new().spawn_scoped(scope, work);
            started.ok().map(|_| receiver)
        };
        let receivers: Vec<_> = (0..threads).map(start).collect();
        (0..rows.len()).try_for_each(|row| match &receivers[row % threads] {
            Some(receiver) => out.write_all(&receiver.recv().map_err(io::Error::other)??),
            None => render(out, row),
        })
    })
}

#[cfg(test)]
mod tests {
    use grobcert_certificates::{Integer, Term};

    use super::*;

    #[test]
    fn rows_keep_their_order_and_a_failed_write_ends_the_threads() {
        let term = Term {
            coefficient: Integer::from(1).into(),
            exponents: Vec::new(),
        };
        let rows = vec![vec![Polynomial(vec![term; WORTH_THREADS / 10])]; 20];
        let render = |out: &mut dyn Write, row| write!(out, "{row},");
        let expected: String = (0..20).map(|row| format!("{row},")).collect();
        for threads in [1, 3, 50] {
            let mut out = Vec::new();
            write(&mut out, &rows, threads, render).unwrap();
            assert_eq!(out, expected.as_bytes());
            assert!(write(&mut &mut [0; 4][..], &rows, threads, render).is_err());
        }
    }
}
