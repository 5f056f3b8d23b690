//! Certified strong Gröbner bases over the integers and other principal ideal domains.
