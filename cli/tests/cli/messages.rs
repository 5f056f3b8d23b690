//! Errors name the place and the cause, and have the right exit code.

use insta::assert_snapshot;

use crate::sandbox::Sandbox;

#[test]
fn bad_input() {
    assert_snapshot!(
        Sandbox::new()
            .write("a.sys", "vars: x, y\n\nx + 1\nx*z - 2\n")
            .transcript(
                "
        grobcert basis a.sys
        grobcert basis missing.sys
        grobcert basis .
        echo 'x - 1/2' | grobcert basis -
        grobcert basis two-conics.sys --ring 'GF(6)'
        grobcert basis two-conics.sys --order 'weights(1)'
        grobcert member two-conics.sys 'x +* y'
        grobcert member two-conics.sys x --multiple --ring QQ
        grobcert eliminate two-conics.sys --drop z
        grobcert certify two-conics.sys cusp.sys
        grobcert check two-conics.sys
        grobcert export two-conics.sys --to json
        "
            )
    );
}

#[test]
fn bad_usage() {
    assert_snapshot!(Sandbox::new().transcript(
        "
        grobcert basis two-conics.sys --algorithm f4
        grobcert basis two-conics.sys --timeout soon
        grobcert basis two-conics.sys --max-memory 4X
        grobcert basis two-conics.sys --threads 0
        grobcert basis two-conics.sys --cert missing/a.cert
        grobcert basis two-conics.sys --cert .
        grobcert basis two-conics.sys --cert -
        grobcert basis two-conics.sys --cert ./two-conics.sys
        grobcert certify two-conics.sys cusp.sys --cert cusp.sys
        grobcert certify - -
        grobcert member two-conics.sys x --radical --multiple
        grobcert check a.cert --ring QQ
        "
    ));
}
