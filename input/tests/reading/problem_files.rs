use grobcert_certificates::{Coefficient, Integer, Scalar};
use grobcert_input::{Overrides, read_problem};

use crate::{assert_reads, problem, show, summary};

#[test]
fn a_system_is_the_same_however_it_is_typed() {
    let texts = [
        "# a comment\nring: ZZ\nvars: x, y\norder: grevlex\n\n4*x*y + 1\n6*x^2 + 1 # more\n",
        "RING : zz\r\nVars:\tx y\r\nOrder: degrevlex\r\n4\u{a0}x y+1\r\n\r\n6x**2+1",
        "4*x*y+1\r6*x^2+1\rorder: dp",
        "vars: x,\n  y\n4xy+1\n6x2+1",
        "vars: [x, y]\n_[1]=4xy+1\n_[2]=6x2+1",
        "4·x×y = −1\n6x² + 1",
        "4*x*y +\n1\n(6*x^2\n+ 1)",
        "4*x*y\n+ 1,\n6*x^2\n+ 1,",
        "4*x*y + 1; 6*x^{2} == -1;",
        "[4*x*y + 1, 6*x^2 + 1]",
        "{\n4*x*y + 1\n6*x^2 + 1\n}",
        "ideal(4*x*y + 1,\n6*x^2 + 1);",
        "Ideal([4*x*y + 1, 6*x^2 + 1])",
        "(4*x*y + 1, 6*x^2 + 1)",
        "⟨4*x*y + 1, 6*x^2 + 1⟩.",
        "(x + y)^2 - (x - y)^2 + y^0\n2x(3x + 1) - -1 - 4x/2",
    ];
    assert_reads(&texts.map(|text| (text, "ZZ | x y | grevlex | 4*x*y + 1, 6*x^2 + 1")));
}

#[test]
fn the_encoding_changes_nothing() {
    let text = "ring: QQ\r\nα² − 𝑦\r\n";
    for text in [text.to_owned(), format!("\u{feff}{text}")] {
        let mut encodings = vec![
            text.clone().into_bytes(),
            text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        ];
        if text.starts_with('\u{feff}') {
            encodings.push(
                text.chars()
                    .flat_map(|c| u32::from(c).to_le_bytes())
                    .collect(),
            );
            encodings.push(
                text.chars()
                    .flat_map(|c| u32::from(c).to_be_bytes())
                    .collect(),
            );
        }
        for bytes in encodings {
            let read = read_problem(&bytes, &Overrides::default()).unwrap();
            assert_eq!(summary(&read), "QQ | α 𝑦 | grevlex | α^2 - 𝑦");
        }
    }
}

#[test]
fn a_legacy_code_page_passes_in_comments_only() {
    let read = |bytes| read_problem(bytes, &Overrides::default());
    assert_eq!(read(b"# Gr\xf6bner\nx"), Ok(problem("x")));
    assert_eq!(
        read(b"x\xb2").unwrap_err().remedy(),
        "save the file as UTF-8"
    );
}

#[test]
fn every_ring_has_its_canonical_coefficients() {
    assert_reads(&[
        (
            "ring: QQ\n0.25x - 2/6 y + x/-2 + .5 + 1.5e-3",
            "QQ | x y | grevlex | -1/4*x - 1/3*y + 1003/2000",
        ),
        (
            "ring: GF(7)\n1/2x^8 - 1 + 7y",
            "GF(7) | x y | grevlex | 4*x^8 + 6",
        ),
        (
            "ring: GF(2)\n(x + y)^65536",
            "GF(2) | x y | grevlex | x^65536 + y^65536",
        ),
        (
            "ring: Z/6Z\n(2x + 1)(3x - 1)/5",
            "ZZ/6 | x | grevlex | 5*x + 1",
        ),
        (
            "ring: ZZ/2^64\n-x + 2^64",
            "ZZ/18446744073709551616 | x | grevlex | 18446744073709551615*x",
        ),
        (
            "ring: ZZ[i]\n(1 + i)^2 x + (1 - 2i)y + i^3 + i*i",
            "ZZ[i] | x y | grevlex | 2*i*x + (1 - 2*i)*y + (-1 - i)",
        ),
        (
            "ring: GF(3)[t]\nvars: x\n(t + 1)^3 x - t2",
            "GF(3)[t] | x | grevlex | (t^3 + 1)*x + 2*t^2",
        ),
        (
            "ring: QQ[s]\n(s/2 + 1)t - s t + s^2",
            "QQ[s] | t | grevlex | (-1/2*s + 1)*t + s^2",
        ),
    ]);
    let p = "57896044618658097711785492504343953926634992332820282019728792003956564819949";
    let expected = format!("GF({p}) | x | grevlex | 19*x");
    assert_reads(&[("ring: GF(2^255-19)\n2^255 x", &expected)]);
    let powers = [0, 0, 3].map(|n| Scalar::Integer(Integer::from(n)));
    let read = problem("ring: QQ[t]\n6/2*t^2 + t^5 - t^5");
    assert_eq!(
        read.generators[0].0[0].coefficient,
        Coefficient::Powers(powers.into())
    );
}

#[test]
fn terms_descend_in_every_order() {
    for (order, expected) in [
        ("grevlex", "z^3 + y^2 + x*z + x + y"),
        ("Dp", "z^3 + x*z + y^2 + x + y"),
        ("GRLEX", "z^3 + x*z + y^2 + x + y"),
        ("lp", "x*z + x + y^2 + y + z^3"),
        ("weights(2,3,1)", "y^2 + z^3 + x*z + y + x"),
        ("lex(1), grevlex(2)", "x*z + x + z^3 + y^2 + y"),
        ("(weights(1,2), deglex(1))", "y^2 + y + x*z + x + z^3"),
    ] {
        let read = problem(&format!(
            "vars: x, y, z\norder: {order}\nx + y + x z + y^2 + z^3"
        ));
        assert_eq!(show(&read.generators, &read), expected, "{order}");
        assert_eq!(
            problem(&format!("vars: x y z\norder: {}\n{expected}", read.order)),
            read
        );
    }
}

#[test]
fn names_keep_their_indices() {
    assert_reads(&[
        (
            "x_1 x[1] x(1) α x₁ x' x_{2} a[1, 2] b(1)(2)",
            "ZZ | x_1 x[1] x(1) α x₁ x' x_2 a[1,2] b(1)(2) | grevlex | x_1*x[1]*x(1)*α*x₁*x'*x_2*a[1,2]*b(1)(2)",
        ),
        (
            "vars: a..c, x1..x2, y(1..2)\ny(2)",
            "ZZ | a b c x1 x2 y(1) y(2) | grevlex | y(2)",
        ),
        (
            "vars: ideal, ring, I\nideal(ring + I)",
            "ZZ | ideal ring I | grevlex | ideal*ring + ideal*I",
        ),
        ("x[1] = 2", "ZZ | x[1] | grevlex | x[1] - 2"),
    ]);
}

#[test]
fn the_short_form_is_read_where_it_has_one_reading() {
    assert_reads(&[
        (
            "vars: x, y\n3x2y + xy^2 - x10",
            "ZZ | x y | grevlex | -x^10 + 3*x^2*y + x*y^2",
        ),
        ("vars: x, x2\nx2 + x3", "ZZ | x x2 | grevlex | x^3 + x2"),
        ("vars: x1, x2\nx1x2", "ZZ | x1 x2 | grevlex | x1*x2"),
        ("vars: e\n2e3 + 2e-1", "ZZ | e | grevlex | 2*e^3 + 2*e - 1"),
        ("vars: x\n2e3 x", "ZZ | x | grevlex | 2000*x"),
    ]);
}

#[test]
fn powers_bind_as_in_mathematics() {
    assert_reads(&[(
        "-x^2, 2^3^2, x^(1+2)y, (-x)^3, 0^0, -2^2",
        "ZZ | x y | grevlex | -x^2, 512, x^3*y, -x^3, 1, -4",
    )]);
}

#[test]
fn degenerate_systems_are_kept_as_they_are() {
    assert_reads(&[
        ("", "ZZ |  | grevlex | "),
        ("vars: x\n[]", "ZZ | x | grevlex | "),
        ("ideal(x\n- y)", "ZZ | x y | grevlex | x - y"),
        ("a = CC - 1", "ZZ | a CC | grevlex | a - CC + 1"),
        ("order: lex\n6\n-4", "ZZ |  | lex | 6, -4"),
        ("y - y\nx\n0\nx", "ZZ | y x | grevlex | 0, x, 0, x"),
        (
            "x^100000 - x^2147483647",
            "ZZ | x | grevlex | -x^2147483647 + x^100000",
        ),
    ]);
    let digits = "9876543210".repeat(100);
    let broken = format!("-{}\\\n{}x", &digits[..70], &digits[70..]);
    assert_reads(&[(&broken, &format!("ZZ | x | grevlex | -{digits}*x"))]);
    let names: Vec<_> = (0..200).map(|k| format!("x{k}")).collect();
    let sum = names.join(" + ");
    assert_reads(&[(&sum, &format!("ZZ | {} | grevlex | {sum}", names.join(" ")))]);
}

#[test]
fn overrides_replace_headers_even_bad_ones() {
    let overrides = Overrides::default().ring("GF(5)").vars("y,x").order("lex");
    let read = read_problem(b"ring: RR\nvars: x\norder: ds\nx^2 - y/2", &overrides).unwrap();
    assert_eq!(summary(&read), "GF(5) | y x | lex | 2*y + x^2");
}
