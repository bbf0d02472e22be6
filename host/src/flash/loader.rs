//! Programming a board through openFPGALoader.

use std::ffi::OsStr;
use std::io::{self, Read, Write};
use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, anyhow, bail, ensure};
use tempfile::Builder;
use vt220_hdl::boards::Board;
use vt220_image::Tool;

use super::verdict;

/// The program that does it.
pub const LOADER: Tool = Tool {
    name: NAME,
    purpose: "programming a board",
    package: "openfpgaloader",
};
const NAME: &str = "openFPGALoader";
/// How its list of boards starts.
const LIST_HEADING: &str = "board name";
/// What it says of a name that is not in that list.
const UNKNOWN_NAME: &str = "cannot find board";

/// The installed openFPGALoader, and how it is told of one board.
pub struct Loader {
    board: Board,
    /// The options that choose the board.
    selection: Vec<&'static str>,
    /// Whether those spell out the board's cable, because the loader does not know its name.
    is_old: bool,
}

impl Loader {
    /// Finds the program, and whether it knows `board`. It touches no board.
    pub fn find(board: Board) -> Result<Loader> {
        ensure!(
            LOADER.path().is_some(),
            "{NAME} is not installed; run `sudo apt install {}`",
            LOADER.package
        );
        let name = board.programming.name;
        let older = board.programming.older.filter(|_| lacks(name));
        Ok(Loader {
            board,
            selection: older.map_or(vec!["-b", name], |older| older.cable.to_vec()),
            is_old: older.is_some(),
        })
    }

    /// What there is to say if the loader is older than its support for the board.
    pub fn age(&self) -> Option<String> {
        let options = self.selection.join(" ");
        (self.is_old).then(|| format!("{}, so it is given `{options}` instead", self.too_old()))
    }

    /// Fails unless the FPGA that is plugged in is the board's. This changes nothing on it.
    pub fn confirm_fpga(&self) -> Result<()> {
        let said = self.run(&["--detect".as_ref()])?;
        verdict::detection(&said, &self.board)
    }

    /// Writes `image` to the start of the flash, and reads it back. The loader erases only the
    /// blocks that the image covers.
    pub fn program(&self, image: &[u8]) -> Result<()> {
        // The extension tells the loader to write the bytes as they are.
        let mut file = Builder::new().prefix("vt220-").suffix(".bin").tempfile()?;
        file.write_all(image)
            .context("cannot write a temporary file; make room in TMPDIR")?;
        let options = [&["-f"], self.board.programming.options, &["--verify"]].concat();
        let mut arguments: Vec<&OsStr> = options.iter().map(OsStr::new).collect();
        arguments.push(file.path().as_os_str());
        verdict::write(&self.run(&arguments)?, &self.board)
    }

    /// Runs the loader on the board, and gives what it said, unless that shows a failure.
    fn run(&self, arguments: &[&OsStr]) -> Result<String> {
        let (reader, writer) = io::pipe()?;
        let mut loader = Command::new(NAME)
            .args(&self.selection)
            .args(arguments)
            .stdin(Stdio::null())
            .stdout(writer.try_clone()?)
            .stderr(writer)
            .spawn()
            .with_context(|| format!("cannot start {NAME}"))?;
        let said = show_and_keep(reader)?;
        let status = loader.wait()?;
        if said.contains(UNKNOWN_NAME) {
            bail!("{}; {}", self.too_old(), self.upgrade());
        }
        match verdict::any_run(&said, status, &self.board, &self.selection) {
            Err(error) if self.is_old => Err(anyhow!(
                "{error}\n{}. If that is the cause, {}",
                self.too_old(),
                self.upgrade()
            )),
            outcome => outcome.map(|()| said),
        }
    }

    fn too_old(&self) -> String {
        let version = ask("-V").filter(|said| said.starts_with(NAME));
        let first_line = version.as_ref().and_then(|said| said.lines().next());
        let loader = first_line.unwrap_or(NAME);
        format!("{loader} is too old to know the {}", self.board.title)
    }

    fn upgrade(&self) -> String {
        let version = (self.board.programming.older).map_or("0.8", |older| older.until);
        format!(
            "install version {version} or later, from your distribution or with the OSS CAD Suite \
             (https://github.com/YosysHQ/oss-cad-suite-build)"
        )
    }
}

/// Whether the loader lists its boards, and `name` is not among them. A version number would not
/// tell, because a build from between two releases has the number of the first.
fn lacks(name: &str) -> bool {
    ask("--list-boards").is_some_and(|list| {
        let is_listed = |line: &str| line.split_whitespace().next() == Some(name);
        list.contains(LIST_HEADING) && !list.lines().any(is_listed)
    })
}

/// What the loader prints for an option that needs no board.
fn ask(option: &str) -> Option<String> {
    let said = LOADER.run(Path::new("."), &[option]).ok()?;
    Some(String::from_utf8_lossy(&said).into_owned())
}

/// Passes the loader's progress on to standard error.
fn show_and_keep(mut reader: impl Read) -> Result<String> {
    let mut said: Vec<u8> = Vec::new();
    let mut buffer: [u8; 1024] = [0; _];
    while let count @ 1.. = reader.read(&mut buffer)? {
        // With standard error closed, programming must still finish.
        let _ = io::stderr().write_all(&buffer[..count]);
        said.extend_from_slice(&buffer[..count]);
    }
    Ok(String::from_utf8_lossy(&said).into_owned())
}
