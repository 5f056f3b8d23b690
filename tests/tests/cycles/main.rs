//! No cycle between the source files of a crate, apart from a module and its own children.

mod modules;

use std::collections::BTreeSet;
use std::fs;
use std::path::Path as FilePath;

use modules::{Graph, Path};

/// The groups of files that all reach one another, each as the uses between them.
///
/// A module and its children may use each other. So a cycle counts only if it does without the uses
/// of ancestors, or without those of descendants.
fn cycles(graph: &Graph) -> BTreeSet<String> {
    let name = |file: &Path| {
        if file.is_empty() {
            "crate".to_owned()
        } else {
            file.join("/")
        }
    };
    let mut found = BTreeSet::new();
    for upwards in [false, true] {
        let counts = |from: &Path, to: &Path| {
            !if upwards {
                to.starts_with(from)
            } else {
                from.starts_with(to)
            }
        };
        let reach = |start: &Path| {
            let (mut seen, mut stack) = (BTreeSet::new(), vec![start]);
            while let Some(from) = stack.pop() {
                let next = graph[from].iter().filter(|to| counts(from, to));
                stack.extend(next.filter(|&to| seen.insert(to.clone())));
            }
            seen
        };
        let reached: Graph = graph
            .keys()
            .map(|file| (file.clone(), reach(file)))
            .collect();
        for (file, others) in &reached {
            let group: BTreeSet<_> = others
                .iter()
                .filter(|other| reached[*other].contains(file))
                .collect();
            let uses = group
                .iter()
                .flat_map(|&from| graph[from].iter().map(move |to| (from, to)));
            let uses: Vec<_> = uses
                .filter(|(from, to)| group.contains(to) && counts(from, to))
                .map(|(from, to)| format!("{} -> {}", name(from), name(to)))
                .collect();
            found.extend((!uses.is_empty()).then(|| uses.join(", ")));
        }
    }
    found
}

fn source(root: &FilePath, module: &[String]) -> String {
    let stem = root.with_file_name(module.join("/"));
    let files = match module {
        [] => vec![root.to_owned()],
        _ => vec![stem.with_extension("rs"), stem.join("mod.rs")],
    };
    let text = files.iter().find_map(|file| fs::read_to_string(file).ok());
    text.unwrap_or_else(|| panic!("cannot read any of {files:?}"))
}

#[test]
fn no_crate_has_a_cycle_between_files() {
    let checkout = FilePath::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let folders = fs::read_dir(checkout)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let roots =
        folders.flat_map(|folder| ["src/lib.rs", "src/main.rs"].map(|root| folder.join(root)));
    let roots: Vec<_> = roots.filter(|root| root.is_file()).collect();
    assert!(roots.contains(&checkout.join("engine/src/lib.rs")));
    let mut found = Vec::new();
    for root in roots {
        let graph = modules::graph(&|module| source(&root, module));
        let name = root.strip_prefix(checkout).unwrap().display();
        found.extend(
            cycles(&graph)
                .iter()
                .map(|cycle| format!("{name}: {cycle}")),
        );
    }
    assert!(found.is_empty(), "\n{}", found.join("\n"));
}

/// The cycles of a crate whose root declares `a` and `b`.
fn cycles_of(root: &str, files: &[(&str, &str)]) -> Vec<String> {
    let graph = modules::graph(&|module| match module {
        [] => format!("mod a; mod b; {root}"),
        _ => files
            .iter()
            .find(|file| file.0 == module.join("/"))
            .unwrap()
            .1
            .to_owned(),
    });
    cycles(&graph).into_iter().collect()
}

#[test]
fn a_use_is_seen_however_it_is_spelled() {
    for (root, b) in [
        ("", "use crate::a::A;"),
        ("", "use super::{a::{self as first}}; fn f(_: first::A) {}"),
        ("", "fn f() { println!(\"{}\", crate::a::A); }"),
        ("", "mod inner { use super::super::a::*; fn f(_: A) {} }"),
        ("", "pub use crate::a::A; fn f(_: A) {}"),
        ("pub use a::A as First;", "use crate::First;"),
        ("pub use a::*;", "use crate::A;"),
        ("use a::A;", "use super::*; fn f() -> u8 { A::new() }"),
    ] {
        let files = [
            ("a", "pub struct A(crate::b::B);"),
            ("b", &format!("pub struct B; {b}")),
        ];
        assert_eq!(cycles_of(root, &files), ["a -> b, b -> a"], "{b}");
    }
}

#[test]
fn comments_tests_and_other_crates_are_no_use() {
    let b = "/// [`crate::a::A`]\npub struct B(other::a::A); #[cfg(test)] mod tests { use crate::a::A; }";
    assert!(cycles_of("", &[("a", "pub struct A(crate::b::B);"), ("b", b)]).is_empty());
}

#[test]
fn a_module_and_its_children_may_use_each_other_but_hide_no_cycle() {
    let family = |b| {
        let a = "mod x; pub use x::X; pub struct A(X);";
        cycles_of(
            "",
            &[
                ("a", a),
                ("a/x", "pub struct X(super::A, crate::b::B);"),
                ("b", b),
            ],
        )
    };
    assert!(family("pub struct B;").is_empty());
    assert_eq!(family("pub struct B(crate::a::X);"), ["a/x -> b, b -> a/x"]);
    assert_eq!(
        family("pub struct B(crate::a::A);"),
        ["a -> a/x, a/x -> b, b -> a"]
    );
}
