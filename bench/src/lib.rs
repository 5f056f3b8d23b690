//! grobcert's benchmark against Singular and Macaulay2.
