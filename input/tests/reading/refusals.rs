use grobcert_input::{Overrides, read_problem};

use crate::{assert_refused, error};

#[test]
fn an_error_shows_the_line_a_caret_and_a_remedy() {
    let expected = "a.sys: line 2, column 6: `z` is not a declared variable
  |  α + z
  |      ^
help: correct it, or declare it with the other variables, which are `α, y`";
    assert_eq!(
        error("vars: α, y\r\n\tα + z\r\n")
            .in_file("a.sys")
            .to_string(),
        expected
    );
}

#[test]
fn a_message_is_short_and_holds_no_control_characters() {
    let sum = "x + ".repeat(10_000);
    let message = error(&format!("{sum}\u{1b}[2J + {sum} 1")).to_string();
    assert!(
        message.len() < 400 && !message.contains('\u{1b}'),
        "{message}"
    );
    assert!(
        message.contains("column 40001") && message.contains("U+001B"),
        "{message}"
    );
}

#[test]
fn an_error_in_an_override_names_it() {
    let none = Overrides::default;
    for (overrides, start) in [
        (none().ring("GF(6)"), "--ring: line 1, column 4"),
        (none().vars("x,x"), "--vars: line 1, column 3"),
        (
            none().ring("ZZ[i]").vars("x, i"),
            "--vars: line 1, column 4",
        ),
        (none().order("lex(3)"), "--order: line 1, column 1"),
    ] {
        let message = read_problem(b"x", &overrides)
            .unwrap_err()
            .in_file("a.sys")
            .to_string();
        assert!(message.starts_with(start), "{message}");
    }
}

#[test]
fn nothing_is_guessed() {
    assert_refused(&[
        ("x + 1§/2", "ring: QQ"),
        ("x + §0.5", "ring: QQ"),
        ("ring: ZZ[i]\nx§/2", "fraction"),
        ("ring: ZZ/6\n4§/2", "no inverse"),
        ("ring: GF(7)\nx§/14", "zero"),
        ("0§/0", "zero"),
        ("ring: QQ\n1§/x", "only division by a number"),
        ("ring: QQ[t]\nx§/t", "only division by a number"),
        ("6/2§(1 + 2)", "two readings"),
        ("[x\n§- y]", "two readings"),
        ("ideal(x\n§- y\nz)", "two readings"),
        ("vars: x, x2, y\n3§x2y", "two readings"),
        ("vars: x, x1\n§x12", "two readings"),
        ("vars: a, b, ab, c\n§abc", "two readings"),
        ("vars: x1, x2\n§x12", "not a declared variable"),
        ("vars: x, y\n§x1 + y", "not a declared variable"),
        ("vars: x, y\n§x0 + y", "not a declared variable"),
        ("vars: x\n§x(2)", "not a declared variable"),
        ("x + y + §xy", "two readings"),
        ("4§xy + 1, 6x^2 + 1", "two readings"),
        ("§2e3*x", "two readings"),
        ("§sin(x + 1)", "function"),
        ("§f(x) = x^2", "function"),
        ("§x[k]", "index"),
        ("1 §000*x", "operator is missing"),
        ("x + 1,§000*y", "inside a number"),
        ("x^§-1", "negative"),
        ("x^§(1/2)", "not an integer"),
        ("x^§y", "expected an integer"),
        ("x§ⁿ", "U+207F"),
        ("x§⁻¹", "U+207B"),
        ("_[1]=x\n§_[3]=y", "label of polynomial 2"),
    ]);
}

#[test]
fn broken_syntax_is_placed() {
    assert_refused(&[
        ("x +§", "found nothing"),
        ("x * §* y", "an operator needs"),
        ("x + §(y\nx", "never closed"),
        ("(x§]", "close the `(`"),
        ("x§)", "closes nothing"),
        ("x, §, y", "found nothing"),
        ("x = y §= 1", "second `=`"),
        ("x §< 1", "the operators are"),
        ("x²§^2", "operator"),
    ]);
}

#[test]
fn headers_are_validated() {
    assert_refused(&[
        ("§field: QQ", "not a known header"),
        ("ring: ZZ\n§Ring: QQ", "second"),
        ("ring: §RR", "the rings are"),
        ("ring:§\nx", "the rings are"),
        ("ring: GF(§6)", "`ZZ/6`"),
        ("ring: GF(§2^255-21)[t]", "not prime"),
        ("ring: ZZ/§1", "at least 2"),
        ("ring: §ZZ[t]", "one of the variables"),
        ("ring: §QQ[i]", "two readings"),
        ("ring: QQ[s§,t]", "at most one symbol"),
        ("ring: QQ[t]\nvars: x, §t", "belongs to the ring"),
        ("vars: x, y, §x", "twice"),
        ("vars: x, §2y", "starts with a letter"),
        ("vars: §x(3..1)", "ascending"),
        ("order: §ds", "not a well-order"),
        ("order: §revlex", "not a known order"),
        ("order: weights(1,§-1)", "not a well-order"),
        ("order: weights(1,§0)", "positive"),
        (
            "order: §weights(1,2)\nx + y + z",
            "on 2 variables, but the problem has 3",
        ),
        ("order: §lex(2), lex(2)\nx + y + z", "on 4 variables"),
        ("order: lex(1), §lex\nx + y", "no size"),
        ("order: lex(§0), lex(1)\nx", "no variables"),
    ]);
}
