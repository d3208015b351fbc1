//! Where written files go: to disk, to memory, or to the caller's own writer.

use std::io::{BufWriter, Cursor, Seek, Write};
use std::path::{Path, PathBuf};

use super::drafts::Drafts;
use crate::Error;

/// Where a file's bytes go. A zip file is patched as it is written, so it must seek.
pub(crate) trait Sink: Write + Seek {}

impl<T: Write + Seek> Sink for T {}

/// What fills one file.
pub(crate) type Fill<'a> = &'a dyn Fn(&mut dyn Sink) -> Result<(), Error>;

/// Takes the files of one output. Some formats have more than one.
pub(crate) trait Files {
    /// Makes the file `path`, and has `fill` write it.
    fn add(&mut self, path: &Path, fill: Fill<'_>) -> Result<(), Error>;
}

impl Files for Drafts {
    fn add(&mut self, path: &Path, fill: Fill<'_>) -> Result<(), Error> {
        buffered(&mut self.create(path)?, fill)
    }
}

impl Files for Vec<(PathBuf, Vec<u8>)> {
    fn add(&mut self, path: &Path, fill: Fill<'_>) -> Result<(), Error> {
        let mut bytes = Cursor::new(Vec::new());
        fill(&mut bytes)?;
        self.push((path.into(), bytes.into_inner()));
        Ok(())
    }
}

/// Takes the file at one path, and lets any that go with it pass.
pub(crate) struct Only<'a>(pub &'a Path, pub &'a mut dyn Sink);

impl Files for Only<'_> {
    fn add(&mut self, path: &Path, fill: Fill<'_>) -> Result<(), Error> {
        if path == self.0 { buffered(self.1, fill) } else { Ok(()) }
    }
}

fn buffered(sink: &mut dyn Sink, fill: Fill<'_>) -> Result<(), Error> {
    let mut sink = BufWriter::with_capacity(1 << 16, sink);
    fill(&mut sink)?;
    Ok(sink.flush()?)
}

/// `path` with more on the end of its name.
pub(crate) fn appended(path: &Path, ending: &str) -> PathBuf {
    let mut name = path.as_os_str().to_owned();
    name.push(ending);
    name.into()
}

/// How a file beside `path` refers to it.
pub(crate) fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into()
}
