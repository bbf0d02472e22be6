//! Writing results: files that appear whole or not at all, and a standard output that may close.

use std::fs::{self, File, Metadata, OpenOptions, Permissions};
use std::io::{self, ErrorKind, Seek, Write};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use tempfile::{Builder, NamedTempFile};

/// The mode of a new file, before the umask.
const READ_WRITE: u32 = 0o666;
/// As many symbolic links as Linux follows.
const LINK_LIMIT: usize = 40;

/// A file being written. Until [`Output::commit`], whatever was at its path is untouched.
pub struct Output {
    path: PathBuf,
    sink: Sink,
}

enum Sink {
    Stdout,
    /// A device or a pipe, which cannot be replaced.
    Stream(File),
    /// A file with no name, so that even a killed command leaves nothing behind.
    Draft {
        draft: File,
        target: PathBuf,
    },
}

impl Output {
    /// Starts a file, or fails now if it could not be finished. `-` is standard output.
    pub fn create(path: &Path) -> Result<Output> {
        Ok(Output {
            sink: Sink::open(path).with_context(|| cannot_write(path))?,
            path: path.to_owned(),
        })
    }

    /// Adds to the file.
    pub fn append(&mut self, bytes: &[u8]) -> Result<()> {
        match &mut self.sink {
            Sink::Stdout => write_stdout(bytes),
            Sink::Stream(file) | Sink::Draft { draft: file, .. } => file.write_all(bytes),
        }
        .with_context(|| cannot_write(&self.path))
    }

    /// Puts the file in its place.
    pub fn commit(self) -> Result<()> {
        match self.sink {
            Sink::Draft { draft, target } => {
                replace(&target, draft).with_context(|| cannot_write(&self.path))
            }
            Sink::Stdout | Sink::Stream(_) => Ok(()),
        }
    }
}

impl Sink {
    fn open(path: &Path) -> io::Result<Sink> {
        if path == Path::new("-") || path == Path::new("/dev/stdout") {
            return Ok(Sink::Stdout);
        }
        let existing: Option<Metadata> = fs::metadata(path).ok();
        if let Some(metadata) = existing {
            // This also refuses a folder, and a file that its owner has made read-only.
            let file: File = OpenOptions::new().append(true).open(path)?;
            if !metadata.is_file()
                || path.starts_with("/dev/fd")
                || path == Path::new("/dev/stderr")
            {
                return Ok(Sink::Stream(file));
            }
        }
        let target: PathBuf = resolve(path);
        let draft: File = tempfile::tempfile_in(folder_of(&target))?;
        Ok(Sink::Draft { draft, target })
    }
}

/// The file that writing to `path` would change, whether or not it exists yet.
pub fn resolve(path: &Path) -> PathBuf {
    let mut path: PathBuf = path.to_owned();
    for _ in 0..LINK_LIMIT {
        match fs::read_link(&path) {
            Ok(link) => path = folder_of(&path).join(link),
            Err(_) => break,
        }
    }
    match (fs::canonicalize(folder_of(&path)), path.file_name()) {
        (Ok(folder), Some(name)) => folder.join(name),
        _ => path,
    }
}

fn folder_of(path: &Path) -> &Path {
    (path.parent())
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."))
}

fn replace(target: &Path, mut draft: File) -> io::Result<()> {
    let mut named: NamedTempFile = Builder::new()
        .prefix(".vt220-")
        .permissions(Permissions::from_mode(READ_WRITE))
        .tempfile_in(folder_of(target))?;
    if let Ok(old) = fs::metadata(target) {
        named.as_file().set_permissions(old.permissions())?;
    }
    draft.rewind()?;
    io::copy(&mut draft, named.as_file_mut())?;
    named.as_file().sync_data()?;
    named.persist(target)?;
    Ok(())
}

fn cannot_write(path: &Path) -> String {
    format!("cannot write {}", path.display())
}

/// Makes a folder for results, and any above it.
pub fn make_folder(path: &Path) -> Result<()> {
    fs::create_dir_all(path).with_context(|| format!("cannot make the folder {}", path.display()))
}

/// Writes a whole file, or leaves what was there.
pub fn write(path: &Path, bytes: &[u8]) -> Result<()> {
    let mut output: Output = Output::create(path)?;
    output.append(bytes)?;
    output.commit()
}

/// Writes to standard output. A reader that has stopped reading, such as `head`, is no error.
pub fn print(text: &str) -> Result<()> {
    write_stdout(text.as_bytes()).context("cannot write to standard output")
}

fn write_stdout(bytes: &[u8]) -> io::Result<()> {
    let mut stdout: io::StdoutLock<'_> = io::stdout().lock();
    match stdout.write_all(bytes).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        other => other,
    }
}
