//! Writes the JavaScript glue for a wasm file: `bindgen INPUT FOLDER`.
//!
//! The glue must come from the very version of wasm-bindgen that the file was built with. Using
//! the library, and not an installed command, lets Cargo.lock see to that.

use std::path::Path;
use std::{env, fs};

use anyhow::bail;
use wasm_bindgen_cli_support::Bindgen;

fn main() -> anyhow::Result<()> {
    let [_, input, folder] = &env::args_os().collect::<Vec<_>>()[..] else {
        bail!("usage: bindgen INPUT FOLDER");
    };
    // The package, the playground and the test of portability all ask for the same glue.
    let changed = |file: &Path| fs::metadata(file)?.modified();
    let newest = changed(input.as_ref())?.max(changed(&env::current_exe()?)?);
    let stamp = Path::new(folder).join("finished");
    if changed(&stamp).is_ok_and(|finished| finished > newest) {
        return Ok(());
    }
    Bindgen::new()
        .input_path(input)
        .out_name("terrain")
        .web(true)?
        .typescript(true)
        .omit_default_module_path(false)
        .remove_name_section(true)
        .remove_producers_section(true)
        .generate(folder)?;
    Ok(fs::write(stamp, [])?)
}
