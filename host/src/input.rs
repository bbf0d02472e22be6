//! A byte stream from a file or a pipe, read in pieces, with its line ends as a tty would send them.

use std::fs::{File, Metadata};
use std::io::{self, ErrorKind, IsTerminal, Read, Seek, SeekFrom, Write};
use std::os::fd::AsFd;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use clap::ValueEnum;
use memchr::{memchr, memchr_iter};

use crate::progress::note;

const PIECE_BYTES: usize = 64 * 1024;

/// What becomes of LF.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Newline {
    /// As crlf if the stream has no CR anywhere, or else as raw
    Auto,
    /// Send the bytes as they are
    Raw,
    /// Turn each LF into CR LF
    Crlf,
}

/// A stream, whose memory does not grow with its length.
pub struct Input {
    /// What to call it in a message.
    pub name: String,
    /// Its length, unless it is a pipe.
    pub length: Option<u64>,
    /// How much of it has been given out.
    pub position: u64,
    file: File,
    /// What was read from a pipe in looking ahead, which comes before the rest.
    spool: Option<File>,
    newline: Newline,
    piece: Vec<u8>,
    converted: Vec<u8>,
}

/// The next part of a stream.
pub struct Piece<'a> {
    /// As it was read.
    pub original: &'a [u8],
    /// As it is to be sent.
    pub sent: &'a [u8],
}

impl Input {
    /// Opens a file, or standard input for `-`.
    pub fn open(path: &Path, newline: Newline) -> Result<Input> {
        let (name, file): (String, io::Result<File>) = if path == Path::new("-") {
            let stdin: io::Result<File> = io::stdin().as_fd().try_clone_to_owned().map(File::from);
            ("standard input".to_owned(), stdin)
        } else {
            (path.display().to_string(), File::open(path))
        };
        let file: File = file.with_context(|| format!("cannot read {name}"))?;
        let metadata: Metadata = file.metadata()?;
        ensure!(!metadata.is_dir(), "{name} is a folder; name a file in it");
        if file.is_terminal() {
            note(&format!("Reading {name} until Ctrl-D"));
        }
        Ok(Input {
            name,
            length: metadata.is_file().then_some(metadata.len()),
            position: 0,
            file,
            spool: None,
            newline,
            piece: vec![0; PIECE_BYTES],
            converted: Vec::new(),
        })
    }

    /// The next piece, or `None` at the end.
    pub fn next_piece(&mut self) -> Result<Option<Piece<'_>>> {
        let count: usize = self
            .read()
            .with_context(|| format!("cannot read {}", self.name))?;
        self.position += count as u64;
        if self.newline == Newline::Auto {
            self.newline = self.decide(count)?;
        }
        let original: &[u8] = &self.piece[..count];
        let sent: &[u8] = if self.newline == Newline::Crlf {
            add_returns(original, &mut self.converted);
            &self.converted
        } else {
            original
        };
        Ok((count > 0).then_some(Piece { original, sent }))
    }

    fn read(&mut self) -> io::Result<usize> {
        if let Some(spool) = &mut self.spool {
            match read_some(spool, &mut self.piece)? {
                0 => self.spool = None,
                count => return Ok(count),
            }
            // Only the end of the stream makes it crlf, and a keyboard would not end twice.
            if self.newline == Newline::Crlf {
                self.file = File::open("/dev/null")?;
            }
        }
        read_some(&mut self.file, &mut self.piece)
    }

    /// Settles `auto` at the first CR or LF. Until then it makes no difference.
    fn decide(&mut self, count: usize) -> Result<Newline> {
        let has = |byte: u8| memchr(byte, &self.piece[..count]).is_some();
        Ok(match (has(b'\r'), has(b'\n')) {
            (false, false) => Newline::Auto,
            (false, true) if !self.rest_has_return()? => Newline::Crlf,
            _ => Newline::Raw,
        })
    }

    fn rest_has_return(&mut self) -> Result<bool> {
        let unreadable = || format!("cannot read {}", self.name);
        if self.length.is_some() {
            let here: u64 = self.file.stream_position().with_context(unreadable)?;
            let found: bool =
                seek_return(&mut self.file, &mut io::sink()).with_context(unreadable)?;
            self.file.seek(SeekFrom::Start(here))?;
            return Ok(found);
        }
        let mut look_ahead = || -> io::Result<bool> {
            let spool: &mut File = self.spool.insert(tempfile::tempfile()?);
            let found: bool = seek_return(&mut self.file, spool)?;
            spool.rewind()?;
            Ok(found)
        };
        look_ahead().context(
            "cannot keep the input in a temporary file while looking for a CR in it; \
             make room in TMPDIR, or choose --newline raw or --newline crlf",
        )
    }
}

/// Reads on until a CR has gone by, copying all that it reads. Says whether there was one.
fn seek_return(file: &mut File, copy: &mut impl Write) -> io::Result<bool> {
    let mut piece: Vec<u8> = vec![0; PIECE_BYTES];
    loop {
        let count: usize = read_some(file, &mut piece)?;
        copy.write_all(&piece[..count])?;
        if count == 0 || memchr(b'\r', &piece[..count]).is_some() {
            return Ok(count > 0);
        }
    }
}

fn read_some(file: &mut File, buffer: &mut [u8]) -> io::Result<usize> {
    loop {
        match file.read(buffer) {
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            other => return other,
        }
    }
}

fn add_returns(bytes: &[u8], converted: &mut Vec<u8>) {
    converted.clear();
    let mut start: usize = 0;
    for line_feed in memchr_iter(b'\n', bytes) {
        converted.extend_from_slice(&bytes[start..line_feed]);
        converted.push(b'\r');
        start = line_feed;
    }
    converted.extend_from_slice(&bytes[start..]);
}
