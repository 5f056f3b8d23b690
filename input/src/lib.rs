//! Readers for polynomial systems: grobcert's problem files and other programs' scripts.
