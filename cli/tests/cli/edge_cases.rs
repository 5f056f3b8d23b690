//! Degenerate and extreme problems, through every command and the standalone checker.

use crate::sandbox::Sandbox;

#[track_caller]
fn has_basis(problem: &str, basis: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("a.sys", problem);
    assert_eq!(sandbox.ok("grobcert basis a.sys"), basis);
    sandbox.write("basis.txt", basis);
    for command in [
        "basis a.sys",
        "cofactors a.sys",
        "syzygies a.sys",
        "member a.sys 0",
        "certify a.sys basis.txt",
    ] {
        sandbox.ok(&format!(
            "grobcert {command} --cert a.cert && grobcert-check a.cert"
        ));
    }
    sandbox
}

#[test]
fn no_generators() {
    has_basis("", "");
    let sandbox = has_basis("vars: x, y\n", "");
    assert_eq!(sandbox.ok("grobcert syzygies a.sys"), "");
    assert_eq!(
        sandbox.run("grobcert member a.sys x").expect(1).stdout,
        "not a member\nnormal form: x\n"
    );
}

#[test]
fn zero_and_repeated_generators() {
    assert_eq!(
        has_basis("vars: x\n0", "").ok("grobcert syzygies a.sys"),
        "[1]\n"
    );
    let sandbox = has_basis("2x, 0, 2x, x - x", "2*x\n");
    let cofactors = &sandbox.json("grobcert cofactors a.sys")["cofactors"];
    assert_eq!(cofactors[0].as_array().unwrap().len(), 4);
}

#[test]
fn constants_and_no_variables() {
    has_basis("vars: x\n12, -18", "6\n");
    has_basis("12, 18, 27", "3\n");
    has_basis("ring: QQ\n12", "1\n");
    has_basis("ring: ZZ/12\n12", "");
}

#[test]
fn the_unit_ideal() {
    has_basis("2x + 1, x", "1\n");
    has_basis("-1, x^2", "1\n");
}

#[test]
fn coefficients_of_a_thousand_digits() {
    let zeros = "0".repeat(999);
    has_basis(
        &format!("6{zeros}*x + 6, 4{zeros}*x + 4"),
        &format!("2{zeros}*x + 2\n"),
    );
}

#[test]
fn large_exponents() {
    has_basis("x^100000 - 1, x^75000 - 1", "x^25000 - 1\n");
}

#[test]
fn two_hundred_variables() {
    let names: Vec<_> = (1..=200).map(|k| format!("x{k}")).collect();
    let product = names.join("*");
    has_basis(
        &format!("{product} - 2, x1 - x200"),
        &format!("x1 - x200\n{}^2 - 2\n", &product[3..]),
    );
}
