//! Strong Gröbner bases, cofactors and syzygies over principal ideal domains.
