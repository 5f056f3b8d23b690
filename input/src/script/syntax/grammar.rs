//! The tokens, operators and keywords of each language.

use crate::error::Outcome;
use crate::language::Language::{self, *};
use crate::lexer::{Kind, Lexicon, Token, tokenize};

pub(in crate::script) fn tokens(text: &str, language: Language) -> Outcome<Vec<Token>> {
    let tokens = tokenize(text, 0..text.len(), &lexicon(language))?;
    if language != Sage {
        return Ok(tokens);
    }
    // In `R.<x,y>=...` the `>=` is two signs.
    let mut split = Vec::with_capacity(tokens.len());
    let (mut last, mut in_names) = ("", false);
    for token in tokens {
        let (start, end) = (token.start(), token.end());
        let word = &text[start..end];
        if in_names && word == ">=" {
            split.push(Token::new(
                Kind::Sign('>'),
                start..start + 1,
                token.starts_line,
            ));
            split.push(Token::new(Kind::Sign('='), start + 1..end, false));
        } else {
            split.push(token);
        }
        in_names = (last, word) == (".", "<") || in_names && !word.starts_with('>');
        last = word;
    }
    Ok(split)
}

pub(in crate::script) fn lexicon(language: Language) -> Lexicon {
    let common = Lexicon {
        quotes: &["\""],
        name_signs: "_",
        ..Lexicon::PLAIN
    };
    match language {
        Singular => Lexicon {
            line_comments: &["//", "#!"],
            block_comments: &[("/*", "*/")],
            operators: &["++", "--", "==", "!=", "<>", "<=", ">=", "&&", "||", "::"],
            name_signs: "_'@",
            ..common
        },
        Macaulay2 => Lexicon {
            line_comments: &["--", "#!"],
            block_comments: &[("-*", "*-"), ("{*", "*}")],
            quotes: &["///", "\""],
            operators: &[
                "===", "=!=", "==", "!=", "<=", ">=", "=>", "->", "<-", ":=", "**", "++", "//",
                "||", "<<", ">>", "_*", "^*", "..<", "#?", "+=", "-=", "*=", "/=", "|=",
            ],
            name_signs: "'$",
            ..common
        },
        Magma => Lexicon {
            line_comments: &["//"],
            block_comments: &[("/*", "*/")],
            operators: &["+:=", "-:=", "*:=", "/:=", "^:=", ":=", "&+", "&*", "->"],
            ..common
        },
        Sage | SymPy => Lexicon {
            quotes: &["\"\"\"", "'''", "\"", "'"],
            operators: &[
                "**=", "//=", "==", "!=", "<=", ">=", ":=", "+=", "-=", "*=", "/=", "^=", "%=",
                "|=", "&=", "<<=", ">>=", "//", "^^",
            ],
            ..common
        },
        Oscar => Lexicon {
            block_comments: &[("#=", "=#")],
            comments_nest: true,
            quotes: &["\"\"\"", "\""],
            operators: &[
                "//=", "==", "!=", "<=", ">=", "=>", "->", "+=", "-=", "*=", "/=", "^=", "%=",
                "÷=", "//", "&&", "||", "::",
            ],
            name_signs: "_!",
            ..common
        },
        Maple => Lexicon {
            block_comments: &[("(*", "*)")],
            operators: &[
                ":=", ":-", "::", "->", "<=", ">=", "<>", "||", "+=", "-=", "*=", "++", "--", ",=",
            ],
            ..common
        },
        Mathematica => Lexicon {
            line_comments: &["#!"],
            block_comments: &[("(*", "*)")],
            comments_nest: true,
            operators: &[
                "===", "==", "!=", "<=", ">=", ":=", "->", ":>", "+=", "-=", "*=", "/=", "++",
                "--", "&&", "||", "//", "/.", "/@", "<<",
            ],
            name_signs: "$",
            ..common
        },
    }
}

/// Whether the sign assigns to what stands before it.
pub(in crate::script) fn is_assignment(sign: &str, language: Language) -> bool {
    match sign {
        "=" => !matches!(language, Magma | Maple),
        "==" | "===" | "=!=" | "!=" | "<=" | ">=" => false,
        _ => sign.ends_with('=') && !sign.starts_with(['"', '\'']),
    }
}

/// Words that are never operands.
pub(in crate::script) fn is_keyword(word: &str, language: Language) -> bool {
    let own = match language {
        Mathematica => return false,
        Singular => {
            return matches!(
                word,
                "if" | "else" | "while" | "for" | "and" | "or" | "not" | "div" | "mod"
            );
        }
        Macaulay2 => matches!(
            word,
            "then" | "do" | "list" | "from" | "to" | "when" | "of" | "new" | "try" | "xor"
        ),
        Magma => matches!(
            word,
            "then"
                | "do"
                | "to"
                | "by"
                | "end"
                | "elif"
                | "where"
                | "select"
                | "div"
                | "mod"
                | "cat"
                | "meet"
                | "join"
                | "eq"
                | "ne"
                | "lt"
                | "le"
                | "gt"
                | "ge"
                | "until"
                | "when"
        ),
        Sage | SymPy => matches!(
            word,
            "elif" | "is" | "lambda" | "as" | "try" | "except" | "finally" | "with"
        ),
        Oscar => matches!(word, "do" | "end" | "elseif" | "begin" | "let"),
        Maple => matches!(
            word,
            "then" | "do" | "od" | "fi" | "end" | "from" | "to" | "by" | "elif" | "mod"
        ),
    };
    own || matches!(
        word,
        "if" | "else" | "while" | "for" | "in" | "and" | "or" | "not"
    )
}

/// How tightly operators bind.
pub(super) mod level {
    pub const LAMBDA: u8 = 5;
    pub const OR: u8 = 10;
    pub const AND: u8 = 12;
    pub const NOT: u8 = 14;
    pub const COMPARISON: u8 = 20;
    pub const COLON: u8 = 24;
    pub const JOIN: u8 = 26;
    pub const RANGE: u8 = 30;
    pub const SUM: u8 = 40;
    pub const TENSOR: u8 = 44;
    /// Macaulay2's `[`: `ZZ/7[x]` is `(ZZ/7)[x]`.
    pub const BRACKET: u8 = 46;
    pub const PRODUCT: u8 = 50;
    pub const TIGHT_PRODUCT: u8 = 54;
    pub const SIGN: u8 = 56;
    /// Macaulay2's `f x`.
    pub const ADJACENT: u8 = 60;
    pub const POWER: u8 = 70;
    pub const COERCION: u8 = 74;
    pub const POSTFIX: u8 = 80;
}

/// The level of a binary operator, and whether it groups to the right.
pub(super) fn infix(sign: &str, language: Language) -> Option<(u8, bool)> {
    use level::*;
    let left = |level| Some((level, false));
    match (sign, language) {
        ("+" | "-", _) => left(SUM),
        ("*" | "/", _) => left(PRODUCT),
        ("^", Singular | Macaulay2 | Maple) | ("_" | "#", Macaulay2) => left(POWER),
        ("^", _) => Some((POWER, true)),
        ("%", Singular | Macaulay2 | Sage | SymPy | Oscar)
        | ("//", Macaulay2 | Sage | SymPy)
        | ("div" | "mod", Singular | Magma) => left(PRODUCT),
        ("//", Oscar) | ("cat" | "meet", Magma) => left(TIGHT_PRODUCT),
        ("**" | "++", Macaulay2) => left(TENSOR),
        ("!", Magma) => Some((COERCION, true)),
        ("…", Singular | Macaulay2 | Magma | Sage | Maple) | ("..<", Macaulay2) | (":", Oscar) => {
            left(RANGE)
        }
        ("|" | "||", Macaulay2) => left(JOIN),
        (":", Macaulay2) => Some((COLON, true)),
        ("->", Macaulay2) | ("=>", Oscar) => Some((LAMBDA, true)),
        ("eq" | "ne" | "lt" | "le" | "gt" | "ge", Magma) | ("=", Magma | Maple) => left(COMPARISON),
        (_, Magma | Maple) => None,
        ("==" | "===" | "=!=" | "!=" | "<>" | "<" | "<=" | ">" | ">=", _) => left(COMPARISON),
        // Singular gives the two one level.
        ("and" | "&&" | "or" | "||", Singular) => left(OR),
        ("and", Macaulay2 | Sage | SymPy) | ("&&", Oscar) => left(AND),
        ("or", Macaulay2 | Sage | SymPy) | ("||", Oscar) => left(OR),
        _ => None,
    }
}

/// The level at which the operand of a prefix operator is read.
pub(super) fn prefix(sign: &str, language: Language) -> Option<u8> {
    match (sign, language) {
        ("+" | "-", Macaulay2) => Some(level::SUM + 1),
        ("+" | "-", _) => Some(level::SIGN),
        ("#", Macaulay2) => Some(level::ADJACENT),
        ("#" | "~" | "&+" | "&*", Magma) => Some(level::POSTFIX),
        ("not", Macaulay2 | Sage | SymPy) => Some(level::NOT),
        ("*", Sage | SymPy) => Some(level::JOIN),
        _ => None,
    }
}

/// What stands between the name of an option and its value.
pub(super) fn option_sign(language: Language) -> &'static str {
    match language {
        Macaulay2 => "=>",
        Magma => ":=",
        Mathematica => "->",
        Sage | SymPy | Oscar => "=",
        // There an option is an equation, or there is none.
        Maple | Singular => "",
    }
}
