//! A small independent checker for grobcert's certificates.
