//! Runs the commands that an FPGA family names, and caches what they make.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use vt220_hdl::family::flow::Step;

use crate::progress::Progress;
use crate::{cache, tool, toolchain};

/// A step whose program has been found.
#[derive(Clone)]
pub(crate) struct Command {
    pub program: PathBuf,
    pub step: Step,
}

impl Command {
    /// `purpose` is what a missing program is said to be needed for.
    pub fn find(step: &Step, purpose: &'static str) -> Result<Command> {
        Ok(Command {
            program: toolchain::find(step, purpose)?,
            step: step.clone(),
        })
    }

    fn run(&self, folder: &Path) -> Result<()> {
        let arguments: Vec<&str> = self.step.arguments.iter().map(String::as_str).collect();
        let printed = tool::execute(&self.program, folder, &arguments)?.stdout;
        if let Some(name) = self.step.output {
            fs::write(folder.join(name), printed)?;
        }
        Ok(())
    }
}

/// Commands that run in turn in one folder, which becomes an entry of the cache.
pub(crate) struct Stage<'a> {
    /// The start of the entry's name.
    pub kind: &'a str,
    /// What to tell the user, if the cache does not have the result.
    pub announcement: &'a str,
    /// The name and contents of each file that the commands read.
    pub files: &'a [(&'a str, &'a [u8])],
    pub commands: &'a [Command],
    /// The version of the tool that decides the result.
    pub version: &'a str,
}

impl Stage<'_> {
    /// The folder of results.
    pub fn run(&self, progress: &Progress) -> Result<PathBuf> {
        let lines: Vec<String> = (self.commands.iter())
            .map(|Command { step, .. }| format!("{} {}", step.program, step.arguments.join(" ")))
            .collect();
        let inputs: Vec<&[u8]> = (self.files.iter().map(|&(_, contents)| contents))
            .chain(lines.iter().map(String::as_bytes))
            .chain([self.version.as_bytes()])
            .collect();
        cache::entry(self.kind, &inputs, progress, |folder| {
            progress.report(self.announcement);
            for (name, contents) in self.files {
                fs::write(folder.join(name), contents)?;
            }
            for command in self.commands {
                command.run(folder)?;
            }
            // A netlist is megabytes, and the cache has it already.
            for (name, _) in self.files {
                fs::remove_file(folder.join(name))?;
            }
            Ok(())
        })
    }
}

pub(crate) fn read(folder: &Path, name: &str) -> Result<Vec<u8>> {
    fs::read(folder.join(name))
        .with_context(|| format!("the cache has lost {name}; delete {}", folder.display()))
}
