//! Words that are seldom the names of variables.

/// Whether the name looks like a word of a sentence.
pub(crate) fn is_word(name: &str) -> bool {
    name.chars().all(char::is_alphabetic)
        && (name.chars().count() > 2 && !is_greek(name) || is_connective(name))
}

/// Whether the name spells a Greek letter.
pub(crate) fn is_greek(name: &str) -> bool {
    const LETTERS: &str = "alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta iota \
        kappa lambda lamda mu nu xi omicron pi rho sigma tau upsilon phi varphi chi psi omega";
    is_among(LETTERS, name)
}

/// Whether the name is a word that joins formulas in a sentence.
pub(crate) fn is_connective(name: &str) -> bool {
    const WORDS: &str = "and or if in is of to on be let for the with where mod modulo div over \
        then und et";
    is_among(WORDS, name)
}

/// Whether the name is that of a function in some system of computer algebra.
pub(crate) fn is_function(name: &str) -> bool {
    const NAMES: &str = "sqrt cbrt root rootof surd exp ln lg log log2 log10 sin cos tan cot sec \
        csc sinh cosh tanh asin acos atan arcsin arccos arctan abs sign floor ceil round conj \
        binomial factorial rational integer frac pow power max min gcd lcm mod det diff var gen \
        gens cyclic katsura maxideal random";
    is_among(NAMES, name)
}

fn is_among(words: &str, name: &str) -> bool {
    let mut words = words.split(' ');
    name.len() > 1 && words.any(|word| word.eq_ignore_ascii_case(name))
}
