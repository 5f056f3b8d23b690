//! Rings, orders and polynomials as text.

use grobcert_certificates::{Block, Order, Polynomial, Ring};

#[test]
fn polynomials() {
    let (gaussian, t) = (
        Ring::GaussianIntegers,
        Ring::RationalPolynomials("t".into()),
    );
    let cases = [
        (&Ring::Integers, "[]", "0"),
        (&Ring::Integers, r#"[["-1",[0,0]]]"#, "-1"),
        (
            &Ring::Integers,
            r#"[["1",[1,1]],["2",[0,2]],["1",[0,0]]]"#,
            "x*y + 2*y^2 + 1",
        ),
        (
            &Ring::Rationals,
            r#"[["-1",[1,0]],["-1/2",[0,1]]]"#,
            "-x - 1/2*y",
        ),
        (
            &gaussian,
            r#"[[["1","2"],[1,0]],[["0","-1"],[0,1]],[["-1","-1"],[0,0]]]"#,
            "(1 + 2*i)*x - i*y + (-1 - i)",
        ),
        (&gaussian, r#"[[["1","1"],[0,0]]]"#, "1 + i"),
        (&t, r#"[[["1","0","1"],[1,0]]]"#, "(t^2 + 1)*x"),
        (
            &t,
            r#"[[["1"],[1,0]],[["0","0","1/2"],[0,1]],[["0","-1"],[0,0]]]"#,
            "x + 1/2*t^2*y - t",
        ),
    ];
    let vars = ["x".to_owned(), "y".to_owned()];
    for (ring, json, text) in cases {
        let polynomial: Polynomial = serde_json::from_str(json).unwrap();
        assert_eq!(polynomial.display(ring, &vars).to_string(), text);
    }
}

#[test]
fn rings_and_orders() {
    assert_eq!(Ring::IntegersMod(6.into()).to_string(), "ZZ/6");
    assert_eq!(
        Ring::PrimeFieldPolynomials(7.into(), "s".into()).to_string(),
        "GF(7)[s]"
    );
    assert_eq!(Order(Vec::new()).to_string(), "grevlex");
    assert_eq!(Order(vec![Block::Deglex(3)]).to_string(), "deglex");
    let blocks = vec![Block::Grevlex(2), Block::Weights(vec![2, 1]), Block::Lex(3)];
    assert_eq!(
        Order(blocks).to_string(),
        "grevlex(2), weights(2,1), lex(3)"
    );
}
