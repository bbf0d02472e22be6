//! Runs an outside program, and explains why if it fails.

use std::os::unix::fs::PermissionsExt;
use std::path::{self, Path, PathBuf};
use std::process::{Command, Output, Stdio};
use std::{env, fs};

use anyhow::{Context, Result, ensure};

/// The most lines of a tool's output that go into an error.
const QUOTED_LINES: usize = 12;
const EXECUTABLE: u32 = 0o111;

/// An outside program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tool {
    /// The command.
    pub name: &'static str,
    /// What needs it.
    pub purpose: &'static str,
    /// The Debian packages that provide it, separated by spaces.
    pub package: &'static str,
}

impl Tool {
    /// Where the program is, if it is on the search path.
    pub fn path(&self) -> Option<PathBuf> {
        (search_path().iter()).find_map(|folder| executable(folder, self.name))
    }

    /// Fails, saying how to get the program, if it is missing.
    pub fn require(&self) -> Result<()> {
        self.find().map(drop)
    }

    /// What the program says of its version. Results are cached for one version only.
    pub fn version(&self) -> Result<Vec<u8>> {
        let output = execute(&self.find()?, Path::new("/"), &["--version"])?;
        Ok([output.stdout, output.stderr].concat())
    }

    /// Runs the program in `folder`, and gives its standard output.
    pub fn run(&self, folder: &Path, arguments: &[&str]) -> Result<Vec<u8>> {
        Ok(execute(&self.find()?, folder, arguments)?.stdout)
    }

    pub(crate) fn find(&self) -> Result<PathBuf> {
        let Tool {
            name,
            purpose,
            package,
        } = self;
        self.path().with_context(|| {
            format!(
                "{name} is needed for {purpose}, and is not installed; on Debian or Ubuntu, run \
                 `sudo apt install {package}` (`vt220 doctor` checks every tool)"
            )
        })
    }
}

/// The folders of `PATH`.
pub(crate) fn search_path() -> Vec<PathBuf> {
    env::var_os("PATH").map_or_else(Vec::new, |path| env::split_paths(&path).collect())
}

/// The program of this name in `folder`, as a path that holds in any working directory.
pub(crate) fn executable(folder: &Path, name: &str) -> Option<PathBuf> {
    let path = path::absolute(folder.join(name)).ok()?;
    let file = fs::metadata(&path).ok()?;
    (file.is_file() && file.permissions().mode() & EXECUTABLE != 0).then_some(path)
}

/// Runs a program in `folder`. If it fails, the error quotes its reason.
pub(crate) fn execute(program: &Path, folder: &Path, arguments: &[&str]) -> Result<Output> {
    let name = program.file_name().unwrap_or_default().display();
    let output = Command::new(program)
        .args(arguments)
        .current_dir(folder)
        .stdin(Stdio::null())
        .output()
        .with_context(|| format!("cannot run {}", program.display()))?;
    ensure!(
        output.status.success(),
        "{name} failed ({}):\n{}",
        output.status,
        reason(&String::from_utf8_lossy(
            &[output.stdout, output.stderr].concat()
        ))
    );
    Ok(output)
}

/// The part of a failed tool's output that says why: from its first error, or else its end.
fn reason(output: &str) -> String {
    let lines: Vec<&str> = output.lines().collect();
    let first = (lines.iter())
        .position(|line| line.to_ascii_lowercase().contains("error"))
        .unwrap_or(lines.len().saturating_sub(QUOTED_LINES));
    lines[first..lines.len().min(first + QUOTED_LINES)].join("\n")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn tool(name: &'static str, package: &'static str) -> Tool {
        Tool {
            name,
            purpose: "this test",
            package,
        }
    }

    #[test]
    fn a_failure_gives_the_tools_own_reason() {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("bad.v"), "module top(; endmodule").unwrap();
        let error = tool("yosys", "yosys")
            .run(folder.path(), &["bad.v"])
            .unwrap_err()
            .to_string();
        assert!(error.starts_with("yosys failed"), "{error}");
        assert!(error.contains("bad.v:1: ERROR: syntax error"), "{error}");
    }

    #[test]
    fn a_missing_tool_is_named_with_its_package() {
        let absent = tool("vt220-no-such-tool", "its-package");
        assert_eq!(absent.path(), None);
        let error = absent.version().unwrap_err().to_string();
        assert!(error.contains("apt install its-package"), "{error}");
    }
}
