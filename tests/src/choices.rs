//! Decisions drawn from bytes, so that a fuzzer and proptest can both steer the generators.

/// A source of decisions. Smaller bytes choose simpler things, and missing bytes are zero.
pub struct Choices<'a>(&'a [u8]);

impl<'a> Choices<'a> {
    /// Draws from these bytes.
    pub fn new(bytes: &'a [u8]) -> Self {
        Self(bytes)
    }

    /// A number below a positive bound.
    pub fn below(&mut self, bound: usize) -> usize {
        let mut byte = || {
            self.0
                .split_off_first()
                .map_or(0, |&byte| usize::from(byte))
        };
        (if bound > 256 {
            byte() | byte() << 8
        } else {
            byte()
        }) % bound
    }

    /// True once in so many times.
    pub fn one_in(&mut self, times: usize) -> bool {
        self.below(times) == times - 1
    }

    /// One of the options.
    pub fn pick<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.below(options.len())]
    }
}
