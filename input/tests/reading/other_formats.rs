use grobcert_input::{Overrides, read_problem_with_notes};

use crate::{assert_reads, assert_refused};

#[test]
fn msolve_files_are_told_from_lists() {
    assert_reads(&[
        (
            "y,x\n0\nx-2/3*y,\nx^2\n-1\n",
            "QQ | y x | grevlex | -2/3*y + x, x^2 - 1",
        ),
        (
            "x, y\r\n101\r\nx\r\n-y",
            "GF(101) | x y | grevlex | x + 100*y",
        ),
        ("x\n7\nx^2-1,\nx^3", "GF(7) | x | grevlex | x^2 + 6, x^3"),
        ("x\n7\nx^2-1,", "GF(7) | x | grevlex | x^2 + 6"),
        ("x\n7\ny", "ZZ | x y | grevlex | x, 7, y"),
        ("x\n7", "ZZ | x | grevlex | x, 7"),
        ("x y\n7\nx", "ZZ | x y | grevlex | x*y, 7, x"),
        ("x,y,\n7\n", "ZZ | x y | grevlex | x, y, 7"),
    ]);
    assert_refused(&[
        ("x\n§7\nx^2-1", "two readings"),
        ("x,y\n§6\nx", "not prime"),
        ("x,y\n0\nx+§z", "not a declared variable"),
    ]);
}

#[test]
fn symbolic_data_is_read() {
    assert_reads(&[
        (
            "<?xml version=\"1.0\"?>\n<INTPS createdAt=\"2000-01-01\">\n<!-- <poly>1</poly> -->\n<vars>y,x</vars>
            <basis><poly>x\n+ y^2</poly><poly><![CDATA[2*x]]></poly></basis>
            <ChangeLog><changed>a &amp; b</changed></ChangeLog></INTPS>",
            "ZZ | y x | grevlex | y^2 + x, 2*x",
        ),
        (
            "\n<ModPS><basedomain>GF(7)</basedomain><vars>x</vars><basis><poly>-x</poly></basis></ModPS>",
            "GF(7) | x | grevlex | 6*x",
        ),
        ("\n<?xml version=\"1.0\"?><INTPS><vars>x</vars><basis/></INTPS>", "ZZ | x | grevlex | "),
    ]);
    assert_refused(&[
        (
            "<INTPS><vars>x</vars>\n<basis><poly>x+§y</poly></basis></INTPS>",
            "not a declared",
        ),
        (
            "<§FREEALGEBRA><vars>x</vars></FREEALGEBRA>",
            "not understood",
        ),
        (
            "<INTPS><§parameters>a</parameters></INTPS>",
            "not understood",
        ),
        (
            "<INTPS><vars>x</vars><§basis><poly>x</poly>",
            "never closed",
        ),
        ("<INTPS><vars>x</§basis></INTPS>", "does not close"),
        (
            "<INTPS><vars>x</vars><basis>§x</basis></INTPS>",
            "outside any",
        ),
        ("§<ModPS><vars>x</vars><basis/></ModPS>", "no <basedomain>"),
        ("<INTPS>\n<vars>α</vars>§<</INTPS>", "well-formed"),
    ]);
}

#[test]
fn an_unknown_element_is_named() {
    let text = b"<INTPS><vars>x</vars><basis/>\n<ordering>lex</ordering></INTPS>";
    let (_, notes) = read_problem_with_notes(text, &Overrides::default()).unwrap();
    assert_eq!(
        notes[1].to_string(),
        "line 2: the element `ordering` is not read"
    );
}

#[test]
fn an_empty_file_is_the_zero_ideal_with_a_note() {
    let (problem, notes) = read_problem_with_notes(b"", &Overrides::default()).unwrap();
    assert!(problem.generators.is_empty());
    assert_eq!(
        notes[0].to_string(),
        "line 1: there are no generators, so the ideal is zero"
    );
}

#[test]
fn a_name_that_may_be_a_product_gets_a_note() {
    let (problem, notes) =
        read_problem_with_notes(b"x + x1 + a_x\n2*dx", &Overrides::default()).unwrap();
    assert_eq!(problem.vars, ["x", "x1", "a_x", "dx"]);
    assert_eq!(notes.len(), 1);
    assert!(
        notes[0]
            .to_string()
            .starts_with("line 2: `dx` is read as one variable")
    );
}
