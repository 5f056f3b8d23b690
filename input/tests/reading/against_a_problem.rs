use grobcert_input::{read_polynomial, read_polynomials, read_variables};

use crate::{problem, show};

const PROBLEM: &str = "ring: QQ\nvars: x, y\norder: lex";

#[test]
fn one_polynomial_is_read_in_the_problems_setting() {
    let problem = problem(PROBLEM);
    let read = read_polynomial("y3\n = x/2", &problem).unwrap();
    assert_eq!(show(&[read], &problem), "-1/2*x + y^3");
    for (text, column) in [("", 1), ("x, y", 2), ("x + z", 5)] {
        assert_eq!(
            read_polynomial(text, &problem).unwrap_err().column(),
            column
        );
    }
}

#[test]
fn a_basis_is_read_as_other_systems_print_it() {
    let problem = problem(PROBLEM);
    for text in [
        "y^2 - 1\nx - 1/2*y\n",
        "ring: QQ\nvars: x y\norder: lp\ny^2 - 1\nx - 1/2*y",
        "_[1]=y2-1\n_[2]=x-1/2y\n",
        "G[1]=y^2-1\nG[2]=x-1/2*y\n",
        "y2-1,\nx-1/2y\n",
        "| y2-1 x-1/2y |",
        "matrix {{y^2-1, x-(1/2)*y}}",
        "ideal(y^2-1,x-(1/2)*y)",
        "[\n    y^2 - 1,\n    x - 1/2*y\n]\n",
        "#Reduced Groebner basis data\n[1*y^2-1,\n1*x^1-1/2*y^1]:\n",
    ] {
        let read = read_polynomials(text.as_bytes(), &problem).unwrap();
        assert_eq!(show(&read, &problem), "y^2 - 1, x - 1/2*y", "{text}");
    }
    assert_eq!(read_polynomials(b"", &problem), Ok(Vec::new()));
}

#[test]
fn the_headers_of_a_basis_must_agree() {
    for text in ["ring: ZZ\nx", "vars: y, x\nx", "order: grevlex\nx"] {
        let error = read_polynomials(text.as_bytes(), &problem(PROBLEM)).unwrap_err();
        assert!(
            error.cause().contains("differs from the problem"),
            "{error}"
        );
    }
}

#[test]
fn variables_are_found_by_name() {
    let problem = problem("ring: QQ[t]\nvars: x, a[1,2], y");
    assert_eq!(read_variables("y,a[1,2]", &problem), Ok(vec![1, 2]));
    for (text, column) in [("x,z", 3), ("t", 1), ("x, x", 4), ("xy", 1)] {
        assert_eq!(read_variables(text, &problem).unwrap_err().column(), column);
    }
}
