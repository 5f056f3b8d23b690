//! The command line.

use std::path::PathBuf;
use std::time::Duration;

use clap::{Arg, ArgAction, Args, Parser, Subcommand, ValueEnum, value_parser};
use grobcert_solver::{Method, Options};

const EXAMPLES: &str = "\
Examples:
  grobcert basis system.sys --cert system.cert
  echo '4*x*y + 1, 6*x^2 + 1' | grobcert cofactors -
  grobcert member system.sys '2*y - 3*x'
  grobcert check system.cert --problem system.sys

A problem file lists polynomials, one a line, after optional headers such as `ring: ZZ`,
`vars: x, y` and `order: grevlex`. Singular, Macaulay2, Magma, Sage and msolve files are read too.

Exit codes: 0 done or yes, 1 a definite no, 2 bad usage or input, 3 a limit was reached,
4 a result failed its check (a bug).";

/// Strong Gröbner bases over the integers and other principal ideal domains, with certificates
#[derive(Parser)]
#[command(name = "grobcert", version, after_help = EXAMPLES)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

// Only the subcommand that is named gets its arguments, so a small run starts sooner.
#[derive(Subcommand)]
#[command(defer = true)]
pub enum Command {
    /// Print the reduced strong Gröbner basis
    #[command(after_help = "Examples:
  grobcert basis system.sys --cert system.cert
  grobcert basis system.sys --ring 'GF(7)' --order lex --format json")]
    Basis(Job),
    /// Print each basis element as a combination of the generators
    #[command(after_help = "Example:
  grobcert cofactors system.sys --format json")]
    Cofactors(Job),
    /// Print generators of the whole syzygy module
    #[command(after_help = "Examples:
  grobcert syzygies system.sys
  grobcert syzygies system.sys --compact --cert syzygies.cert")]
    Syzygies {
        #[command(flatten)]
        job: Job,
        /// Do not expand the syzygies: they stay steps of the certificate, which is far smaller
        #[arg(long)]
        compact: bool,
    },
    /// Tell whether a polynomial is in the ideal, with cofactors or the normal form
    #[command(after_help = "Examples:
  grobcert member system.sys '2*y - 3*x'
  grobcert member circuit.sys --from goals.txt --compact --cert circuit.cert
  grobcert member system.sys 'x + y' --radical
  grobcert member system.sys 'x - y' --nonzero 'x + y'
  grobcert member system.sys 1 --multiple --cert primes.cert")]
    // `-h` is a polynomial here: taking it for a request for help would exit as "a member" does.
    #[command(disable_help_flag = true)]
    #[command(arg = Arg::new("help").long("help").action(ArgAction::Help).help("Print help").display_order(999))]
    Member(Member),
    /// Print the reduced basis of an elimination ideal
    #[command(after_help = "Example:
  grobcert eliminate system.sys --drop x,y")]
    Eliminate {
        #[command(flatten)]
        job: Job,
        /// The variables to eliminate, with commas between them
        #[arg(long, value_name = "VARS", required = true)]
        drop: Vec<String>,
    },
    /// Tell whether a list from elsewhere is a strong Gröbner basis of the ideal
    #[command(after_help = "Example:
  grobcert certify system.sys printed-basis.txt --cert printed.cert")]
    Certify {
        #[command(flatten)]
        job: Job,
        /// The polynomials put forward as a basis, reduced or not
        basis_file: PathBuf,
    },
    /// Tell whether two lists generate the same ideal or module
    #[command(after_help = "Example:
  grobcert equal system.sys other.sys --cert equal.cert")]
    Equal(Pair),
    /// Print the reduced basis of the intersection of two ideals or modules
    #[command(after_help = "Example:
  grobcert intersect system.sys other.sys")]
    Intersect(Pair),
    /// Print the reduced basis of the ideal quotient I : J
    #[command(after_help = "Examples:
  grobcert quotient system.sys other.sys
  grobcert quotient system.sys --by 'x - y'")]
    Quotient(Division),
    /// Print the reduced basis of the saturation I : J^∞
    #[command(after_help = "Examples:
  grobcert saturate system.sys other.sys
  grobcert saturate system.sys --by 2")]
    Saturate(Division),
    /// Print the Krull dimension of the quotient ring, or -1 for the unit ideal
    #[command(after_help = "Example:
  grobcert dimension system.sys --ring QQ")]
    Dimension(Job),
    /// Over a field, print the Hilbert series of the leading monomials, and the degree
    #[command(after_help = "Example:
  grobcert hilbert system.sys --ring 'GF(7)'")]
    Hilbert(Job),
    /// Over ZZ, print the primes p with I : p ≠ I
    #[command(after_help = "Example:
  grobcert primes system.sys --cert primes.cert")]
    Primes(Job),
    /// Over ZZ, print the quotient ring, or a graded piece of it, as an abelian group
    #[command(after_help = "Examples:
  grobcert group system.sys
  grobcert group system.sys --degree 2")]
    Group {
        #[command(flatten)]
        job: Job,
        /// Only the piece of this degree; the generators must be homogeneous
        #[arg(long, value_name = "D")]
        degree: Option<u32>,
    },
    /// Print the problem as it was read, as a clean problem file
    #[command(after_help = "Examples:
  grobcert show system.m2 > system.sys
  grobcert show system.sys --ring QQ --format json")]
    Show(Show),
    /// Print a certificate in another encoding, as a script that rechecks it, or as LaTeX
    #[command(after_help = "Examples:
  grobcert export system.cert --to json > system.json
  grobcert export system.cert --to sympy > recheck.py && python3 recheck.py")]
    Export {
        /// The certificate, or - for standard input
        cert: PathBuf,
        /// What to print
        #[arg(long, value_name = "TARGET")]
        to: Target,
        #[command(flatten)]
        limits: Limits,
    },
    /// Verify a certificate, and print what it proves
    #[command(after_help = "Examples:
  grobcert check system.cert
  grobcert check system.cert --problem system.sys --method all-pairs
  grobcert check sweep/ --timeout 60")]
    Check(Check),
    /// Print a script that completes grobcert's arguments in a shell
    #[command(after_help = "Example:
  grobcert completions bash > ~/.local/share/bash-completion/completions/grobcert")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

// The arguments of every computing command. A doc comment here would replace their summaries.
#[derive(Args)]
pub struct Job {
    /// The problem file, or - for standard input
    pub file: PathBuf,
    /// Write a certificate: JSON if PATH ends in .json, otherwise binary
    #[arg(long, value_name = "PATH")]
    pub cert: Option<PathBuf>,
    /// The version of the certificate format [default: 1, unless 2 is needed, faster or far smaller]
    #[arg(long, value_name = "VERSION", requires = "cert")]
    pub cert_version: Option<Version>,
    /// The form of the result
    #[arg(long, default_value = "text")]
    pub format: Format,
    /// Print the result without checking it
    #[arg(long)]
    pub no_check: bool,
    /// Report the way that gave the answer, and the counts of pairs, reductions and what each criterion discarded
    #[arg(long)]
    pub stats: bool,
    /// Print the signature basis and the signatures of the syzygies too
    #[arg(long)]
    pub signatures: bool,
    /// The signature algorithm; all give the same basis
    #[arg(long, default_value = "weak")]
    pub algorithm: Algorithm,
    /// The order on signatures [default: the engine chooses its own way]
    #[arg(long, value_name = "ORDER")]
    pub module_order: Option<ModuleOrder>,
    #[command(flatten)]
    pub setting: Setting,
    #[command(flatten)]
    pub resources: Resources,
}

#[derive(Args)]
pub struct Pair {
    #[command(flatten)]
    pub job: Job,
    /// A file of generators in FILE's ring and variables, or - for standard input
    pub other: PathBuf,
}

#[derive(Args)]
pub struct Division {
    #[command(flatten)]
    pub job: Job,
    /// A file with the generators of J, in FILE's ring and variables, or - for standard input
    #[arg(required_unless_present = "by", conflicts_with = "by")]
    pub other: Option<PathBuf>,
    /// In place of OTHER, the one generator of J; it may begin with a minus
    #[arg(long, value_name = "POLY", allow_hyphen_values = true)]
    pub by: Option<String>,
}

#[derive(Args)]
pub struct Member {
    #[command(flatten)]
    pub job: Job,
    /// The polynomial, or for a module the vector; it may begin with a minus
    #[arg(value_name = "POLY", allow_hyphen_values = true)]
    #[arg(required_unless_present = "from", conflicts_with = "from")]
    pub polynomial: Option<String>,
    /// In place of POLY, ask about each polynomial in this file, or - for standard input
    #[arg(long, value_name = "POLY_FILE")]
    pub from: Option<PathBuf>,
    /// Do not expand the cofactors: the proof stays steps of the certificate, which is far smaller
    #[arg(long)]
    pub compact: bool,
    /// Find the least power of POLY that is in the ideal
    #[arg(long, conflicts_with = "multiple")]
    pub radical: bool,
    /// Over ZZ, find the least positive integer m with m*POLY in the ideal
    #[arg(long)]
    pub multiple: bool,
    /// Ask where H is not zero: allow a power of H as one more factor. It may be repeated
    #[arg(long, value_name = "H", allow_hyphen_values = true)]
    pub nonzero: Vec<String>,
}

#[derive(Args)]
pub struct Show {
    /// The problem file, or - for standard input
    pub file: PathBuf,
    /// The form of the problem
    #[arg(long, default_value = "text")]
    pub format: Format,
    #[command(flatten)]
    pub setting: Setting,
}

#[derive(Args)]
pub struct Check {
    /// The certificate, or - for standard input. Several, or a folder, get a line each
    #[arg(value_name = "CERT", required = true)]
    pub certs: Vec<PathBuf>,
    /// Also require that the certificate is about this file's ring, order and generators
    #[arg(long, value_name = "FILE")]
    pub problem: Option<PathBuf>,
    /// How to verify a basis: pairs, all-pairs or cover
    #[arg(long, default_value = "pairs")]
    pub method: Method,
    /// Print the whole statement: without this, long lists and polynomials are abbreviated
    #[arg(long)]
    pub full: bool,
    /// The form of the verdict
    #[arg(long, default_value = "text")]
    pub format: Format,
    #[command(flatten)]
    pub setting: Setting,
    #[command(flatten)]
    pub resources: Resources,
}

const SETTING: &str = "Overriding the problem file";

#[derive(Args)]
pub struct Setting {
    /// ZZ, QQ, GF(p), ZZ/n, ZZ[i], GF(p)[t] or QQ[t]
    #[expect(rustdoc::broken_intra_doc_links, reason = "this is help text")]
    #[arg(long, help_heading = SETTING)]
    pub ring: Option<String>,
    /// The variables, largest first, such as x,y,z
    #[arg(long, help_heading = SETTING)]
    pub vars: Option<String>,
    /// grevlex, deglex, lex, weights(2,1,3), or blocks such as 'grevlex(2), lex(3)'
    #[arg(long, help_heading = SETTING)]
    pub order: Option<String>,
    /// The generators are vectors with so many entries, and give a submodule
    #[arg(long, help_heading = SETTING)]
    pub rank: Option<String>,
    /// For a module: top compares terms first, and pot positions
    #[arg(long, help_heading = SETTING)]
    pub position: Option<String>,
}

impl Setting {
    /// The options that were given, by name.
    pub fn given(&self) -> impl Iterator<Item = (&'static str, &String)> {
        let names = ["ring", "vars", "order", "rank", "position"];
        let values = [
            &self.ring,
            &self.vars,
            &self.order,
            &self.rank,
            &self.position,
        ];
        (names.into_iter().zip(values)).filter_map(|(name, value)| Some((name, value.as_ref()?)))
    }
}

const RESOURCES: &str = "Resources";

#[derive(Args)]
pub struct Resources {
    /// The most threads to use; the output does not depend on it [default: all cores]
    #[arg(long, value_name = "N", help_heading = RESOURCES)]
    #[arg(value_parser = value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,
    #[command(flatten)]
    pub limits: Limits,
}

impl Resources {
    /// The time limit is left to the guard, which covers reading too and waits for no operation.
    pub fn options(&self) -> Options {
        let options = Options::default().threads(self.threads.map_or(0, usize::from));
        match self.limits.max_memory {
            Some(bytes) => options.max_memory(bytes),
            None => options,
        }
    }
}

#[derive(Args)]
pub struct Limits {
    /// Give up with exit code 3 after this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds, help_heading = RESOURCES)]
    pub timeout: Option<Duration>,
    /// Give up with exit code 3 above this much memory, such as 500M or 4G
    #[arg(long, value_name = "SIZE", value_parser = size, help_heading = RESOURCES)]
    pub max_memory: Option<u64>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    Text,
    Json,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Version {
    #[value(name = "1")]
    One,
    #[value(name = "2")]
    Two,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Algorithm {
    Weak,
    Kk,
    Pl,
}

impl From<Algorithm> for grobcert_solver::Algorithm {
    fn from(algorithm: Algorithm) -> Self {
        match algorithm {
            Algorithm::Weak => Self::Weak,
            Algorithm::Kk => Self::KandriRodyKapur,
            Algorithm::Pl => Self::PanLichtblau,
        }
    }
}

#[derive(Clone, Copy, ValueEnum)]
pub enum ModuleOrder {
    Schreyer,
    Pot,
    Top,
}

impl From<ModuleOrder> for grobcert_solver::ModuleOrder {
    fn from(order: ModuleOrder) -> Self {
        match order {
            ModuleOrder::Schreyer => Self::Schreyer,
            ModuleOrder::Pot => Self::Pot,
            ModuleOrder::Top => Self::Top,
        }
    }
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Target {
    /// The certificate in JSON
    Json,
    /// The certificate in the binary encoding
    Binary,
    /// A Singular script that rechecks the identities
    Singular,
    /// A Macaulay2 script that rechecks the identities
    Macaulay2,
    /// A Python script that rechecks the identities with SymPy
    Sympy,
    /// Coq lemmas over Z that prove the identities
    Coq,
    /// A Coq theorem that states the claims; it needs the library of proof/build
    CoqTheorem,
    /// Lean 4 theorems that prove the memberships; they need Mathlib
    Lean,
    /// A LaTeX document with the statement and the cofactors
    Latex,
}

impl From<Target> for grobcert_export::Target {
    fn from(target: Target) -> Self {
        match target {
            Target::Json => Self::Json,
            Target::Binary => Self::Binary,
            Target::Singular => Self::Singular,
            Target::Macaulay2 => Self::Macaulay2,
            Target::Sympy => Self::Sympy,
            Target::Coq => Self::Coq,
            Target::CoqTheorem => Self::CoqTheorem,
            Target::Lean => Self::Lean,
            Target::Latex => Self::Latex,
        }
    }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text
        .parse()
        .ok()
        .and_then(|s| Duration::try_from_secs_f64(s).ok());
    seconds.ok_or("expected a number of seconds, such as 60 or 0.5")
}

fn size(text: &str) -> Result<u64, &'static str> {
    const EXPECTED: &str = "expected a size such as 500M or 4G";
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let shift = match unit.to_ascii_lowercase().as_str() {
        "" | "b" => 0,
        "k" | "kb" | "kib" => 10,
        "m" | "mb" | "mib" => 20,
        "g" | "gb" | "gib" => 30,
        "t" | "tb" | "tib" => 40,
        _ => return Err(EXPECTED),
    };
    let number = number.trim().parse::<f64>().ok().filter(|n| *n >= 0.0);
    Ok((number.ok_or(EXPECTED)? * (1_u64 << shift) as f64) as u64)
}
