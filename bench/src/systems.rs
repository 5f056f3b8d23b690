//! From the command line's names, files, folders and lists to systems.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use grobcert_certificates::Ring;
use grobcert_certificates::sparse::Problem;
use grobcert_input::Overrides;
use grobcert_input::sparse::read_problem;

use crate::families;

pub struct System {
    pub name: String,
    /// The problem file as it was given, without the effect of `--ring`.
    pub source: Vec<u8>,
    pub problem: Problem,
    /// The SHA-256 of the printed basis, if an `answers.tsv` gives it.
    pub answer: Option<String>,
}

impl System {
    pub fn new(name: &str, source: Vec<u8>, ring: Option<&str>) -> Result<Self> {
        let overrides = ring.map_or_else(Overrides::default, |r| Overrides::default().ring(r));
        let problem = read_problem(&source, &overrides).map_err(|error| error.in_file(name))?;
        let mut name = name.to_owned();
        if problem.order.to_string() != "grevlex" {
            name += &format!(" in {}", problem.order);
        }
        if problem.ring != Ring::Integers {
            name += &format!(" over {}", problem.ring);
        }
        Ok(Self {
            name,
            source,
            problem,
            answer: None,
        })
    }
}

/// The systems that one argument stands for.
pub fn load(argument: &str, ring: Option<&str>) -> Result<Vec<System>> {
    if let Some(source) = families::generate(argument) {
        return Ok(vec![System::new(argument, source.into(), ring)?]);
    }
    let files = files(Path::new(argument)).with_context(|| format!("cannot read {argument}"))?;
    ensure!(!files.is_empty(), "{argument} holds no problem file");
    let system = |file: &PathBuf| {
        let source = fs::read(file).with_context(|| format!("cannot read {}", file.display()))?;
        let name = file.file_stem().unwrap_or_default().to_string_lossy();
        let mut system = System::new(&name, source, ring)?;
        if ring.is_none() {
            system.answer = answer(&file.canonicalize()?);
        }
        Ok(system)
    };
    files.iter().map(system).collect()
}

fn files(path: &Path) -> Result<Vec<PathBuf>> {
    if path.is_dir() {
        let entries = fs::read_dir(path)?.map(|entry| Ok(entry?.path()));
        let mut files = entries.collect::<Result<Vec<_>>>()?;
        files.retain(|file| file.extension().is_some_and(|e| e == "sys"));
        files.sort();
        Ok(files)
    } else if path.extension().is_some_and(|e| e == "txt" || e == "tsv") {
        let list = fs::read_to_string(path)?;
        let lines = list.lines().filter(|line| !line.starts_with("file\t"));
        let names = lines.filter_map(|line| line.split('\t').next().map(str::trim));
        let folder = path.parent().unwrap_or(path);
        Ok(names
            .filter(|name| !name.is_empty())
            .map(|name| folder.join(name))
            .collect())
    } else {
        Ok(vec![path.to_owned()])
    }
}

/// The file's entry in an `answers.tsv` beside or above it.
fn answer(file: &Path) -> Option<String> {
    file.ancestors().find_map(|folder| {
        let table = fs::read_to_string(folder.join("answers.tsv")).ok()?;
        table
            .lines()
            .find_map(|line| match line.split('\t').collect::<Vec<_>>()[..] {
                [name, _, hash] if folder.join(name) == file => Some(hash.to_owned()),
                _ => None,
            })
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_answer_holds_for_its_own_file_and_ring() {
        let corpus = tempfile::tempdir().unwrap();
        let path = |name| corpus.path().join(name).to_str().unwrap().to_owned();
        fs::create_dir(path("a")).unwrap();
        fs::write(path("a/p.sys"), "x + 1").unwrap();
        fs::write(path("a/q.sys"), "x + 2").unwrap();
        fs::write(
            path("answers.tsv"),
            "file\telements\tsha256\na/q.sys\t1\tabc\n",
        )
        .unwrap();
        let answers = |name, ring| {
            let systems = load(&path(name), ring).unwrap();
            systems.into_iter().map(|s| s.answer).collect::<Vec<_>>()
        };
        assert_eq!(answers("a", None), [None, Some("abc".into())]);
        assert_eq!(answers("answers.tsv", None), [Some("abc".into())]);
        assert_eq!(answers("a/q.sys", Some("QQ")), [None]);
    }
}
