//! What is known of functions that are not run, by their names in any of the languages.

use crate::language::Language::{self, *};

fn is_among(words: &str, name: &str) -> bool {
    words.split_ascii_whitespace().any(|word| word == name)
}

/// It makes an ideal of its arguments.
pub(super) fn is_constructor(name: &str) -> bool {
    matches!(
        name,
        "ideal" | "Ideal" | "monomialIdeal" | "PolynomialIdeal"
    )
}

/// It computes a Gröbner basis, so its argument is what the script asks about.
pub(super) fn is_basis(name: &str, language: Language) -> bool {
    let names = match language {
        Singular => "std groebner slimgb sba stdfglm stdhilb modStd",
        Macaulay2 => "gb groebnerBasis",
        Magma => "GroebnerBasis Groebner",
        Sage => "groebner_basis",
        SymPy => "groebner GroebnerBasis",
        Oscar => {
            "groebner_basis standard_basis groebner_basis_f4 groebner_basis_modular groebner std"
        }
        Maple => "Basis gbasis",
        Mathematica => "GroebnerBasis",
    };
    is_among(names, name)
}

/// It builds an ideal from other things.
pub(super) fn builds_ideal(name: &str) -> bool {
    let is_named_so = name.ends_with("deal") && !name.starts_with("is") && !name.starts_with("Is");
    is_named_so
        || is_among(
            "imap fetch minor minors pfaffians cyclic katsura Katsura Cyclic Minors",
            name,
        )
}

/// Macaulay2 makes a module with it.
pub(super) fn builds_module(name: &str) -> bool {
    is_among("image coker cokernel subquotient module comodule", name)
}

/// It makes another thing of the kind of its argument: of an ideal, another system of equations.
pub(super) fn transforms(name: &str) -> bool {
    is_among(
        "intersect intersection Intersect jacob subst subs sub substitute Evaluate homog homogenize \
         Homogenization dehomogenize map power product sum jet diff change_ring ChangeRing \
         ChangeOrder promote lift delete frobenius",
        name,
    )
}

/// Its result is an ideal that grobcert computes from the argument, or asks about.
pub(super) fn derives_ideal(name: &str) -> bool {
    is_among(
        "radical Radical sat saturate saturation Saturation quotient ColonIdeal eliminate elim \
         elimination_ideal EliminationIdeal",
        name,
    )
}

/// It changes none of its arguments and returns none of them, nor a ring.
pub(super) fn is_harmless(name: &str) -> bool {
    is_constructor(name)
        || derives_ideal(name)
        || is_among(
            "print println show display pprint pretty_print latex len length str repr format sum prod \
             any all max min list tuple set sorted enumerate zip solve solve_poly_system nonlinsolve \
             reduce reduced groebner GroebnerBasis groebner_basis Sequence Matrix matrix vector jacobian \
             random vars gens basis map sub substitute genericMatrix genericSymmetricMatrix \
             genericSkewMatrix numgens dim degree char res resolution betti id describe toString",
            name,
        )
}

/// It runs text or a file, and so may change anything.
pub(super) fn runs_anything(name: &str, language: Language) -> bool {
    let names = match language {
        Singular => "execute importfrom `",
        Macaulay2 => "value load input needs clearAll erase <-",
        Magma => "load iload eval restore",
        Sage | SymPy => {
            "exec eval execfile load attach runfile run globals locals reset restore preparser implicit_multiplication"
        }
        Oscar => "include eval @eval",
        Maple => "read parse assign alias macro",
        Mathematica => "Get << ToExpression ClearAll Remove SetOptions",
    };
    // Julia marks a function that changes its argument, which other names may share.
    let on_lists = "push! append! pop! popfirst! pushfirst! insert! deleteat! sort! reverse! filter! unique! empty! seed!";
    is_among(names, name)
        || language == Oscar && name.ends_with('!') && name.len() > 1 && !is_among(on_lists, name)
}

/// It is one of those that run a file.
pub(super) fn loads_file(name: &str) -> bool {
    is_among(
        "< load input needs iload attach runfile execfile include",
        name,
    )
}

/// It evaluates an argument with names bound to values of its own.
pub(super) fn binds_names(name: &str, language: Language) -> bool {
    let names = match language {
        Mathematica => {
            "Do Table Sum Product ParallelDo ParallelTable Function Manipulate Block Module With"
        }
        Maple => "seq add mul",
        _ => "",
    };
    is_among(names, name)
}

/// Singular needs a basis as the last argument of this, so that basis is a means and no request.
pub(super) fn needs_basis(name: &str) -> bool {
    is_among("reduce NF dim vdim mult degree hilb kbase", name)
}

/// After it, the names of variables may belong to another ring.
pub(super) fn changes_ring(name: &str, language: Language) -> bool {
    let names = match language {
        // The procedures are those of Singular's libraries that leave their own ring in use.
        Singular => {
            "setring keepring qring minpoly noether ncalgebra JMarkedScheme lft_vf cgs orbit_variety \
            rel_orbit_variety relative_orbit_variety awalk1 awalk2 fwalk gwalk pwalk twalk frandwalk prwalk rwalk"
        }
        Macaulay2 => "use",
        Sage => "inject_variables inject_generators inject_shorthands",
        _ => "",
    };
    is_among(names, name)
}

/// It changes or binds the names among its arguments.
pub(super) fn changes_arguments(name: &str, language: Language) -> bool {
    let names = match language {
        Singular => "kill",
        Magma => "delete",
        Sage | SymPy => "del import as var",
        Maple => "unassign",
        Mathematica => {
            "AppendTo PrependTo Set SetDelayed AddTo SubtractFrom TimesBy DivideBy Increment Decrement Clear Unset"
        }
        Macaulay2 | Oscar => "",
    };
    is_among(names, name)
}

/// It is a method that changes a list.
pub(super) fn is_mutator(name: &str) -> bool {
    is_among("append extend insert pop remove reverse sort clear", name)
}

/// Macaulay2 has many functions that return a ring, and their names tend to say so.
pub(super) fn may_return_ring(name: &str) -> bool {
    ["ring", "Ring", "lgebra", "Field"]
        .iter()
        .any(|part| name.contains(part))
        && !name.contains("String")
        || is_among("frac ambient tensor monoid makeWA", name)
}
