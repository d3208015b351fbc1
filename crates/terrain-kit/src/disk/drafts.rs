//! Files that appear together and whole, or not at all.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use tempfile::TempPath;

use crate::Error;

/// Every draft of this process, or `None` once they have been abandoned. Drafts are made and
/// renamed under this lock, so an interruption comes before a group's renames or after them.
static OPEN: Mutex<Option<BTreeSet<PathBuf>>> = Mutex::new(Some(BTreeSet::new()));

fn open_drafts() -> MutexGuard<'static, Option<BTreeSet<PathBuf>>> {
    OPEN.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Deletes the hidden files that saves on any thread are still filling, and makes every later save
/// fail. A program calls it just before it ends on Ctrl-C. It takes a lock, so call it from a
/// thread and not from within a signal handler.
pub fn abandon_saves() {
    let mut open = open_drafts();
    open.take().into_iter().flatten().for_each(|path| _ = fs::remove_file(path));
}

fn abandoned() -> io::Error {
    io::Error::other("the program is ending")
}

/// Hidden files, each beside the one it will replace. Dropping them deletes them.
#[derive(Default)]
pub(crate) struct Drafts(Vec<Draft>);

struct Draft {
    hidden: TempPath,
    /// The file's final name, as the caller gave it.
    path: PathBuf,
    /// The file that will be replaced, with any links followed.
    target: PathBuf,
}

impl Drafts {
    /// An empty file that will become `path`. Missing folders are made.
    pub(crate) fn create(&mut self, path: &Path) -> io::Result<File> {
        // Renaming over a link would cut it, where a plain write goes through.
        let target = fs::canonicalize(path).unwrap_or_else(|_| path.into());
        let old = fs::metadata(&target).ok();
        match &old {
            Some(old) if !old.is_file() => {
                return Err(io::Error::other("it exists, and is not a file"));
            }
            Some(old) if old.permissions().readonly() => {
                return Err(io::Error::new(io::ErrorKind::PermissionDenied, "it is read-only"));
            }
            _ => {}
        }
        let folder = target.parent().unwrap_or(Path::new(""));
        fs::create_dir_all(folder)?;

        let mut open = open_drafts();
        let open = open.as_mut().ok_or_else(abandoned)?;
        // Made as any file is, since a temporary file's own permissions would hide it from others.
        let (file, hidden) = tempfile::Builder::new()
            .prefix(".terrain-")
            .make_in(folder, |path| File::create_new(path))?
            .into_parts();
        open.insert(hidden.to_path_buf());
        self.0.push(Draft { hidden, path: path.into(), target });
        old.into_iter().try_for_each(|old| file.set_permissions(old.permissions()))?;
        Ok(file)
    }

    /// Gives each draft its name, in the order they were made, and returns the names.
    pub(crate) fn commit(mut self) -> Result<Vec<PathBuf>, Error> {
        let mut open = open_drafts();
        let open = open.as_mut().ok_or_else(abandoned)?;
        self.0.iter().for_each(|draft| _ = open.remove(&*draft.hidden));
        let rename = |Draft { hidden, path, target }| {
            Error::about(&path, || Ok(hidden.persist(target).map_err(io::Error::from)?))?;
            Ok(path)
        };
        self.0.drain(..).map(rename).collect()
    }
}

impl Drop for Drafts {
    fn drop(&mut self) {
        for draft in self.0.drain(..) {
            let mut open = open_drafts();
            open.iter_mut().for_each(|open| _ = open.remove(&*draft.hidden));
            drop(draft);
        }
    }
}

/// Has `write` fill a hidden file beside `path`, which takes its place only if all went well.
pub(crate) fn replace(
    path: &Path,
    write: impl FnOnce(&mut File) -> io::Result<()>,
) -> io::Result<()> {
    let mut drafts = Drafts::default();
    write(&mut drafts.create(path)?)?;
    drafts.commit().map(drop).map_err(io::Error::other)
}

#[cfg(test)]
mod tests {
    use std::io::Write;

    use super::*;

    #[test]
    fn a_write_that_fails_halfway_harms_nothing_and_leaves_nothing() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("map.json");
        fs::write(&path, "old").unwrap();
        let result = replace(&path, |file| {
            file.write_all(b"half")?;
            Err(io::ErrorKind::StorageFull.into())
        });
        assert_eq!(result.unwrap_err().kind(), io::ErrorKind::StorageFull);
        assert_eq!(fs::read_to_string(&path).unwrap(), "old");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }

    #[cfg(unix)]
    #[test]
    fn links_and_permissions_are_as_after_a_plain_write() {
        use std::os::unix::fs::{PermissionsExt, symlink};
        let folder = tempfile::tempdir().unwrap();
        let [plain, ours, link] = ["plain", "ours", "link"].map(|name| folder.path().join(name));
        let mode = |path| fs::metadata(path).unwrap().permissions().mode() & 0o777;
        fs::write(&plain, "").unwrap();
        replace(&ours, |_| Ok(())).unwrap();
        assert_eq!(mode(&ours), mode(&plain));

        fs::set_permissions(&ours, fs::Permissions::from_mode(0o600)).unwrap();
        symlink(&ours, &link).unwrap();
        replace(&link, |file| file.write_all(b"new")).unwrap();
        assert_eq!((fs::read_to_string(&ours).unwrap(), mode(&ours)), ("new".into(), 0o600));
    }
}
