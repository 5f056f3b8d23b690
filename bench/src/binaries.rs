//! Builds or finds `grobcert` and `grobcert-check`.

use std::env;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use serde_json::Value;

pub struct Binaries {
    pub grobcert: PathBuf,
    pub checker: PathBuf,
}

impl Binaries {
    /// Takes them from the folder if there is one, and otherwise from a release build.
    pub fn find(folder: Option<&Path>) -> Result<Self> {
        let folder = folder.map_or_else(build, |folder| Ok(folder.to_owned()))?;
        let find = |name| {
            let found = folder.join(name).canonicalize();
            found.with_context(|| format!("no {name} in {}", folder.display()))
        };
        Ok(Self {
            grobcert: find("grobcert")?,
            checker: find("grobcert-check")?,
        })
    }
}

fn build() -> Result<PathBuf> {
    let output = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()))
        .args([
            "build",
            "--release",
            "--message-format=json-render-diagnostics",
        ])
        .current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/.."))
        .stderr(Stdio::inherit())
        .output()
        .context("cannot run cargo in the source tree; give --binaries")?;
    ensure!(output.status.success(), "the release build failed");
    let messages = serde_json::Deserializer::from_slice(&output.stdout).into_iter::<Value>();
    let folder = |m: Value| Some(Path::new(m["executable"].as_str()?).parent()?.to_owned());
    messages
        .flatten()
        .find_map(folder)
        .context("cargo built no program")
}
