//! Each of these problems has its basis at once, and the long work comes after.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Duration;

use grobcert_engine::Error;
use grobcert_operations::{dimension, group, hilbert, primes};

use crate::asking::{read, unlimited};
use crate::families::products;

fn tangle() -> String {
    let mut rng = fastrand::Rng::with_seed(5);
    products(300, (0..1000).map(|_| [0; 3].map(|_| rng.usize(..300))))
}

#[test]
fn the_time_limit_ends_a_search() {
    let (soon, tangle) = (
        || unlimited().timeout(Duration::from_millis(200)),
        read(&tangle()),
    );
    assert_eq!(dimension(soon(), &tangle).unwrap_err(), Error::Timeout);
    assert_eq!(hilbert(soon(), &tangle).unwrap_err(), Error::Timeout);
    assert_eq!(
        group(soon(), &read("2, x^99999, y^99999, z^99999"), Some(299_990)).unwrap_err(),
        Error::Timeout
    );
    let hard: Vec<_> = (0..40)
        .map(|k| format!("(2^1000 + {})*x{k}", 2 * k + 1))
        .collect();
    assert_eq!(
        primes(soon(), &read(&hard.join(", "))).unwrap_err(),
        Error::Timeout
    );
}

#[test]
fn the_memory_limit_ends_a_listing() {
    let small = || unlimited().max_memory(4 << 20);
    assert_eq!(
        group(small(), &read("2, x^5000, y^5000"), None).unwrap_err(),
        Error::Memory
    );
    assert_eq!(
        hilbert(small(), &read("ring: QQ\nx^1000000")).unwrap_err(),
        Error::Memory
    );
}

#[test]
fn another_thread_can_cancel() {
    let (flag, tangle) = (Arc::new(AtomicBool::new(false)), read(&tangle()));
    let computation = unlimited().cancel(Arc::clone(&flag));
    let running = std::thread::spawn(move || dimension(computation, &tangle).unwrap_err());
    std::thread::sleep(Duration::from_millis(200));
    flag.store(true, Relaxed);
    assert_eq!(running.join().unwrap(), Error::Timeout);
}
