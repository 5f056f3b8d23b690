//! The ways in which a check can end without a proof, and their wording.

use std::fmt;

use grobcert_certificates::Row;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Stop {
    /// With the position of the claim and the derived problem, if the fault lies in one.
    Rejected(Option<usize>, Option<Origin>, Fault),
    Timeout,
    Memory(u64),
    /// An exponent does not fit its field.
    Overflow,
    Limit(&'static str),
}

impl Stop {
    pub(crate) fn in_claim(self, position: usize) -> Self {
        match self {
            Self::Rejected(_, origin, fault) => Self::Rejected(Some(position), origin, fault),
            other => other,
        }
    }

    pub(crate) fn in_derived(self, origin: Origin) -> Self {
        match self {
            Self::Rejected(claim, _, fault) => Self::Rejected(claim, Some(origin), fault),
            other => other,
        }
    }
}

impl From<Fault> for Stop {
    fn from(fault: Fault) -> Self {
        Self::Rejected(None, None, fault)
    }
}

/// A problem that the checker built. It has generators and rows of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    Stated,
    Other,
    Elimination,
    Quotient(u32),
    Localisation,
}

impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Stated => f.write_str("the claim's own steps from the problem's generators"),
            Self::Other => f.write_str("the claim's own steps from the other generators"),
            Self::Elimination => f.write_str("the derived problem of the elimination"),
            Self::Quotient(at) => write!(f, "the derived problem of quotient {at}"),
            Self::Localisation => f.write_str("the derived problem with the inverses"),
        }
    }
}

/// Where a malformed polynomial stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Place {
    Generator(usize),
    Step(Row),
    Claim,
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Generator(at) => write!(f, "generator {at}"),
            Self::Step(row) => write!(f, "the step of row {row}"),
            Self::Claim => f.write_str("the claim"),
        }
    }
}

/// Declares each obligation with the places that it names, its public name and its message.
macro_rules! faults {
    ($($variant:ident $(($($field:ident: $type:ty),+))? = $name:literal, $text:literal;)+) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Fault {
            $($variant $(($($type),+))?,)+
        }

        impl Fault {
            pub(crate) fn name(self) -> &'static str {
                match self {
                    $(Self::$variant { .. } => $name,)+
                }
            }
        }

        impl fmt::Display for Fault {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                match self {
                    $(Self::$variant $(($($field),+))? => write!(f, $text),)+
                }
            }
        }
    };
}

faults! {
    Unknown = "unknown", "the certificate uses something that this checker does not know";
    Name(at: usize) = "name", "name {at} (the variables, then the ring's symbol) is repeated or is not a valid name";
    Modulus = "modulus", "the modulus is below 2, or the p of GF(p) is not prime (for a composite, use ZZ/n)";
    Order = "order", "the order does not cover each variable once, or has a weight of 0";
    Coefficient(at: Place) = "coefficient", "a coefficient in {at} is zero or is not in the ring's form";
    Exponents(at: Place) = "exponents", "a term in {at} does not have one exponent for each variable, or ascending variables with positive exponents";
    Unsorted(at: Place) = "term-order", "the terms of a polynomial in {at} do not strictly descend";
    ForwardStep(row: Row) = "step-order", "the step of row {row} names a row that is not earlier";
    NoSuchRow(row: Row) = "row", "there is no row {row}";
    RepeatedRoot(row: Row) = "repeated-root", "the cover evidence has row {row} as a root twice";
    NoClaims = "no-claims", "the certificate claims nothing";
    NoBasis = "needs-basis", "it rests on a basis claim, and none comes before it";
    SecondBasis = "second-basis", "there is a basis claim before it";
    VectorLength = "vector-length", "a vector does not have one entry for each generator";
    VectorCount = "vector-count", "there is not one vector for each basis element or non-zero row";
    ZeroPower = "power", "the power is 0";
    Drop = "drop", "the dropped variables are not ascending positions of variables";
    NoSuchCandidate(at: usize) = "candidate", "the candidate has no polynomial {at}";
    NotOverIntegers = "ring", "it can be made over ZZ only";
    Rank = "rank", "the rank is 0, or there are too many variables and positions";
    Position(at: Place) = "position", "a term of a vector in {at} does not have exactly one position";
    OnlyIdeals = "module", "it cannot be said of a module";
    KoszulInModule(row: Row) = "koszul-module", "the step of row {row} is a Koszul step, which vectors do not have";
    Value(row: Row) = "value", "the polynomial stated for row {row} is not the value of that row";
    Generator(at: usize) = "generator", "generator {at} does not reduce to zero";
    GPolynomial(i: usize, j: usize) = "g-polynomial", "the G-polynomial of elements {i} and {j} does not reduce to zero";
    SPolynomial(i: usize, j: usize) = "s-polynomial", "the S-polynomial of elements {i} and {j} does not reduce to zero";
    NotNormal(at: usize) = "reduced-normal", "element {at} is zero, or its leading coefficient is not in unit normal form";
    NotAscending(at: usize) = "reduced-order", "the leading monomial of element {at} is not above the one before";
    NotMinimal(at: usize) = "reduced-minimal", "another leading term divides that of element {at}";
    TailNotReduced(at: usize) = "reduced-tail", "a tail coefficient of element {at} is not a remainder";
    NoEvidence = "no-evidence", "the basis has no evidence for the method cover; use the method pairs";
    NoSignature(row: Row) = "signature", "row {row} does not descend from the roots of the cover evidence";
    ZeroElement(row: Row) = "cover-element", "row {row} is an element of the cover evidence, but its value is zero";
    RootNotCovered(row: Row) = "cover-root", "the signatures at the unit vector of root row {row} do not have gcd 1";
    PairNotCovered(g: Row, h: Row) = "cover-pair", "the pair of rows {g} and {h} is not covered";
    LeadingTermMissing(row: Row) = "cover-leading-term", "no leading term of the basis divides that of row {row}";
    ModulusNotCovered = "cover-modulus", "the modulus is not in the ideal of the roots of the cover evidence";
    InfiniteCount = "converted-finite", "the evidence has no witnesses, but the basis leaves infinitely many monomials free";
    CountDiffers = "converted-count", "the basis leaves more monomials free than the one that it was converted from";
    WitnessNotLed(row: Row) = "converted-leading-term", "no leading monomial of the basis divides that of the witness in row {row}";
    WitnessDegree(row: Row) = "converted-degree", "the degree of the witness in row {row} is 2^32 or more";
    SeriesDiffers = "converted-series", "the witnesses do not have the Hilbert series of the basis that was converted";
    Roots = "roots", "the roots of the cover evidence are not the rows that no step makes";
    NotSyzygy(row: Row) = "syzygy", "the value of row {row} is not zero";
    SyzygyNotClaimed(row: Row) = "syzygy-unclaimed", "the syzygy in row {row} is evidence, but is not among those claimed";
    KoszulNotClaimed(a: Row, b: Row) = "koszul-unclaimed", "the Koszul syzygy of generators {a} and {b} is not among those claimed";
    Vector(row: Row) = "vector", "the vector stated for row {row} is not that row";
    Cofactors(at: usize) = "cofactors", "cofactor vector {at} does not multiply out to its polynomial";
    ZeroWitness = "zero-witness", "the normal form, remainder or member that it rests on is zero";
    Reducible = "reducible", "the normal form, remainder or member that it rests on can be reduced";
    NotCongruent = "congruence", "the normal form or remainder is not that of the polynomial";
    NoInverse = "inverse", "1 - y*polynomial does not reduce to zero by the witness";
    UnitIdeal = "unit-ideal", "the witness generates the unit ideal";
    RowCount = "row-count", "there is not one row for each generator";
    NoSuchGenerator(at: usize) = "index", "there is no generator {at}";
    Route = "route", "the route is not one that this operation has";
    Unreduced = "unreduced", "the basis is not claimed to be the reduced one";
    Result = "result", "the stated basis is not the one that the route gives";
    Unfinished = "unfinished", "the last quotient differs from the ideal before it";
    Dimension(found: i64) = "dimension", "the dimension is {found}";
    NotOverField = "field", "it can be made over QQ and GF(p) only";
    NotGraded = "graded", "the order does not compare the total degree first";
    Numerator = "numerator", "the numerator is not that of the Hilbert series";
    Degree = "degree", "the degree is not the sum of the numerator's coefficients";
    PrimeList = "prime-list", "the primes or the unfactored numbers do not ascend from above 1";
    NotPrime(at: usize) = "prime", "number {at} in the list of primes is not prime";
    NotCoprime(at: usize) = "coprime", "unfactored number {at} shares a factor with another listed number";
    Divisor(at: usize) = "divisor", "the integer of quotient {at} is not positive";
    PrimeUntested(at: usize) = "prime-untested", "a prime in the leading coefficient of element {at} divides the integer of no quotient";
    PrimeMissing = "prime-missing", "a prime p with I : p other than I divides no listed number";
    PrimeAdded(at: usize) = "prime-added", "listed number {at} (the primes, then the unfactored) has a prime p with I : p = I";
    NotHomogeneous(at: usize) = "homogeneous", "generator {at} is not homogeneous";
    NotFinite(at: usize) = "finite", "no power of variable {at} is a monic leading term";
    RelationOrder(at: usize) = "relation-order", "the leading monomial of relation {at} is not above the one before";
    RelationDegree(at: usize) = "relation-degree", "relation {at} has a term of another degree";
    RelationTerm(at: usize) = "relation-term", "a monic leading term divides a term of relation {at}";
    RelationLead(at: usize) = "relation-lead", "relation {at} does not start with the least leading coefficient at its monomial";
    RelationOutside(at: usize) = "relation-member", "relation {at} does not reduce to zero";
    RelationCount = "relation-count", "there is not one relation for each bound monomial";
    Elementary(at: usize) = "elementary", "elementary step {at} does not name two distinct rows or columns of the matrix";
    NotUnimodular(at: usize) = "unimodular", "the determinant of elementary step {at} is not 1 or -1";
    NotDiagonal = "diagonal", "the elementary steps leave two entries in one row or column";
    FreeRank = "free-rank", "the free rank is not the number of monomials that lead no member";
    Torsion = "torsion", "the torsion is not the list of invariant factors above 1";
}
