//! Which source files of a crate name items of which others.
//!
//! Paths are read from the tokens, so those in macros count too. A path is followed through imports,
//! globs and re-exports to the file that defines the item. Calls of methods name no path and are not
//! seen, and modules under `#[cfg(test)]` are left out.

use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};

/// The names in a path. That of a module leaves out `crate`.
pub type Path = Vec<String>;
/// For each file, by the path of its module, the files that it uses.
pub type Graph = BTreeMap<Path, BTreeSet<Path>>;

const DEFINING: [&str; 8] = [
    "struct", "enum", "union", "trait", "type", "fn", "const", "static",
];

#[derive(Default)]
struct Module {
    file: Path,
    defined: BTreeSet<String>,
    imports: Vec<(String, Path)>,
    globs: Vec<Path>,
    /// The paths in its code and its private imports. A re-export alone is no use.
    used: BTreeSet<Path>,
}

struct Crate<'a> {
    modules: BTreeMap<Path, Module>,
    source: &'a dyn Fn(&[String]) -> String,
}

/// The uses between files. `source` gives the text of the file for a module's path.
pub fn graph(source: &dyn Fn(&[String]) -> String) -> Graph {
    let mut all = Crate {
        modules: BTreeMap::new(),
        source,
    };
    all.read_file(&[]);
    let mut graph = Graph::new();
    for (at, module) in &all.modules {
        let homes = module
            .used
            .iter()
            .filter_map(|path| all.resolve(at, path, &mut Vec::new()));
        let files = homes.map(|home| all.modules[&home].file.clone());
        let others = files.filter(|file| *file != module.file);
        graph.entry(module.file.clone()).or_default().extend(others);
    }
    graph
}

/// The tokens as words, with `::` as one, and a group as its opening bracket beside its content.
fn words(stream: TokenStream) -> Vec<(String, TokenStream)> {
    let mut words: Vec<(String, TokenStream)> = Vec::new();
    let mut joint = false;
    for token in stream {
        let colon = matches!(&token, TokenTree::Punct(p) if p.as_char() == ':');
        match &token {
            _ if colon && joint => words.last_mut().unwrap().0.push(':'),
            TokenTree::Group(group) => {
                let brace = group.delimiter() == Delimiter::Brace;
                words.push((if brace { "{" } else { "(" }.into(), group.stream()));
            }
            _ => words.push((token.to_string(), TokenStream::new())),
        }
        joint = colon && matches!(&token, TokenTree::Punct(p) if p.spacing() == Spacing::Joint);
    }
    words
}

fn is_name(word: &str) -> bool {
    word.starts_with(|c: char| c.is_alphabetic() || c == '_')
}

fn child(module: &[String], name: &str) -> Path {
    [module, &[name.to_owned()]].concat()
}

impl Module {
    /// Reads what follows `use`, or a list inside it.
    fn import(&mut self, prefix: &[String], list: &[(String, TokenStream)], public: bool) {
        for tree in list.split(|word| word.0 == ",") {
            let (tree, alias) = match tree {
                [tree @ .., (keyword, _), (alias, _)] if keyword == "as" => (tree, Some(alias)),
                _ => (tree, None),
            };
            let names = tree.iter().map(|word| word.0.clone());
            let mut path = prefix.to_vec();
            path.extend(
                names.filter(|name| is_name(name) && (name != "self" || prefix.is_empty())),
            );
            match tree.last() {
                None => {}
                Some((last, inner)) if last == "{" => {
                    self.import(&path, &words(inner.clone()), public)
                }
                Some((last, _)) if last == "*" => self.globs.push(path),
                Some(_) => {
                    self.used.extend((!public).then(|| path.clone()));
                    self.imports
                        .push((alias.or(path.last()).unwrap().clone(), path));
                }
            }
        }
    }
}

impl Crate<'_> {
    fn read_file(&mut self, file: &[String]) {
        self.read_module(file, file, (self.source)(file).parse().unwrap());
    }

    fn read_module(&mut self, at: &[String], file: &[String], stream: TokenStream) {
        let mut module = Module {
            file: file.to_vec(),
            ..Module::default()
        };
        self.read_code(at, &mut module, stream, true);
        self.modules.insert(at.to_vec(), module);
    }

    fn read_code(&mut self, at: &[String], module: &mut Module, stream: TokenStream, top: bool) {
        let words = words(stream);
        let word = |k: usize| words.get(k).map_or("", |word| &word.0);
        let (mut k, mut public, mut for_tests) = (0, false, false);
        while k < words.len() {
            match word(k) {
                "pub" => (public, k) = (true, k + usize::from(word(k + 1) == "(")),
                "#" if word(k + 1) == "(" => {
                    k += 1;
                    for_tests |= words[k].1.to_string().replace(' ', "") == "cfg(test)";
                }
                "use" if word(k + 1) != "<" => {
                    let end = (k..words.len()).find(|&k| word(k) == ";").unwrap();
                    module.import(&[], &words[k + 1..end], public);
                    k = end;
                }
                "mod" => {
                    let inner = child(at, word(k + 1));
                    k += 2;
                    match word(k) {
                        _ if for_tests => {}
                        ";" => self.read_file(&inner),
                        _ => self.read_module(&inner, &module.file, words[k].1.clone()),
                    }
                }
                "macro_rules" => drop(module.defined.insert(word(k + 2).into())),
                keyword if DEFINING.contains(&keyword) && is_name(word(k + 1)) => {
                    module.defined.extend(top.then(|| word(k + 1).into()));
                }
                "{" | "(" => self.read_code(at, module, words[k].1.clone(), false),
                name if is_name(name) => {
                    let is_member =
                        word(k.wrapping_sub(1)) == "." && word(k.wrapping_sub(2)) != ".";
                    let mut path = vec![name.to_owned()];
                    while word(k + 1) == "::" && is_name(word(k + 2)) {
                        k += 2;
                        path.push(word(k).into());
                    }
                    // A variable may have the name of a module.
                    let may_be_item = path.len() > 1
                        || name.starts_with(char::is_uppercase)
                        || matches!(word(k + 1), "(" | "!" | "::");
                    module
                        .used
                        .extend((may_be_item && !is_member).then_some(path));
                }
                _ => {}
            }
            if matches!(word(k), ";" | "{") {
                (public, for_tests) = (false, false);
            }
            k += 1;
        }
    }

    /// The module that the path names, or that defines the item. None if that is in another crate.
    /// `open` holds the lookups under way, since globs and imports may lead in a circle.
    fn resolve(&self, from: &[String], path: &[String], open: &mut Vec<Path>) -> Option<Path> {
        let mut at = from.to_vec();
        for (position, name) in path.iter().enumerate() {
            let inner = child(&at, name);
            match name.as_str() {
                "crate" => at.clear(),
                "self" => {}
                "super" => drop(at.pop()),
                _ if self.modules.contains_key(&inner) => at = inner,
                _ if self.modules[&at].defined.contains(name) => break,
                _ if open.contains(&inner) => return None,
                _ => {
                    let (module, rest) = (&self.modules[&at], &path[position..]);
                    let named = module.imports.iter().filter(|import| import.0 == *name);
                    let mut routes: Vec<_> = named
                        .map(|import| [&import.1, &rest[1..]].concat())
                        .collect();
                    if routes.is_empty() {
                        // The glob of an enum brings its variants only.
                        let of_module =
                            |glob: &&Path| !glob.last().unwrap().starts_with(char::is_uppercase);
                        routes.extend(
                            module
                                .globs
                                .iter()
                                .filter(of_module)
                                .map(|glob| [glob, rest].concat()),
                        );
                    }
                    open.push(inner);
                    let found = routes
                        .iter()
                        .find_map(|route| self.resolve(&at, route, open));
                    open.pop();
                    return found;
                }
            }
        }
        Some(at)
    }
}
