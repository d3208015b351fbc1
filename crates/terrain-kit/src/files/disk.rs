//! The only code that touches the file system.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::Path;

use terrain_core::SettingError;

use crate::Error;

const MAX_INPUT_BYTES: u64 = 2 << 30;

/// The bytes of an input file.
pub(crate) fn read(path: &Path) -> Result<Vec<u8>, Error> {
    let check = |length: u64| match length {
        0..=MAX_INPUT_BYTES => Ok(()),
        _ => Err(SettingError::new("the file", format!("{length} bytes long"), "at most 2 GiB")),
    };
    let file = File::open(path)?;
    let length = file.metadata()?.len();
    check(length)?;
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(length as usize).map_err(io::Error::from)?;
    // A pipe does not know its length.
    file.take(MAX_INPUT_BYTES + 1).read_to_end(&mut bytes)?;
    check(bytes.len() as u64)?;
    Ok(bytes)
}

/// Has `write` fill a hidden file beside `path`, which takes its place only if all went well.
pub(crate) fn replace(
    path: &Path,
    write: impl FnOnce(&mut File) -> io::Result<()>,
) -> io::Result<()> {
    // Renaming over a link would cut it, where a plain write goes through.
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.into());
    let old = fs::metadata(&path).ok();
    match &old {
        Some(old) if !old.is_file() => {
            return Err(io::Error::other("it exists, and is not a file"));
        }
        Some(old) if old.permissions().readonly() => {
            return Err(io::Error::new(io::ErrorKind::PermissionDenied, "it is read-only"));
        }
        _ => {}
    }
    let folder = path.parent().unwrap_or(Path::new(""));
    fs::create_dir_all(folder)?;

    // Made as any file is, since a temporary file's own permissions would hide it from others.
    let mut draft = tempfile::Builder::new()
        .prefix(".terrain-")
        .make_in(folder, |path| File::create_new(path))?;
    if let Some(old) = old {
        draft.as_file().set_permissions(old.permissions())?;
    }
    write(draft.as_file_mut())?;
    draft.persist(&path)?;
    Ok(())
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
