//! Pins the map of each recipe in `recipes/`: its digest, and a digest and a sketch of each of its
//! arrays, so that a change shows which layer moved.

use std::fmt::Write;
use std::io::{Cursor, Read};
use std::path::{Path, PathBuf};
use std::{env, fs};

use ndarray::{ArrayD, ArrayView2, Ix2};
use ndarray_npy::{ReadNpyExt, ReadableElement};
use terrain_core::Digester;
use terrain_kit::{Format, OutputOptions, World};

/// The most columns and rows in a sketch.
const SKETCH: [usize; 2] = [48, 17];

#[test]
fn every_recipe_gives_its_map() {
    let here = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut settings = insta::Settings::new();
    let folder = env::var_os("TERRAIN_SNAPSHOTS").map_or(here.join("snapshots"), PathBuf::from);
    settings.set_snapshot_path(folder);
    settings.set_prepend_module_to_snapshot(false);
    settings.set_omit_expression(true);
    let _scope = settings.bind_to_scope();

    let recipes = fs::read_dir(here.join("recipes")).unwrap().map(|entry| entry.unwrap().path());
    for recipe in recipes {
        let name = recipe.file_stem().unwrap().to_str().unwrap();
        insta::assert_snapshot!(name, describe(&World::load(&recipe).unwrap()));
    }
}

fn describe(world: &World) -> String {
    let mut text = format!("{world}\ndigest {}\n", world.digest());
    for (name, array) in arrays(world) {
        let values: Vec<f64> = array.iter().copied().collect();
        let digest = Digester::new("array").f64s(&values).finish();
        writeln!(text, "\n{name} {:?} {digest}", array.shape()).expect("a string grows");
        if let Ok(grid) = array.view().into_dimensionality::<Ix2>() {
            text += &sketch(grid);
        }
    }
    text
}

fn arrays(world: &World) -> Vec<(String, ArrayD<f64>)> {
    let mut file = Cursor::new(Vec::new());
    world.write(Format::Npz, &OutputOptions::default(), &mut file).expect("every map has arrays");
    let mut archive = zip::ZipArchive::new(file).expect("a zip file");
    let count = archive.len();
    let entry = |index| {
        let (mut entry, mut bytes) = (archive.by_index(index).expect("an entry"), Vec::new());
        entry.read_to_end(&mut bytes).expect("a whole entry");
        let name = entry.enclosed_name()?.file_stem()?.to_str()?.to_owned();
        Some((name, numbers(&bytes)?)).filter(|(name, _)| name != "recipe")
    };
    (0..count).filter_map(entry).collect()
}

fn numbers(npy: &[u8]) -> Option<ArrayD<f64>> {
    fn read<T: ReadableElement + Copy + Into<f64>>(npy: &[u8]) -> Option<ArrayD<f64>> {
        Some(ArrayD::<T>::read_npy(npy).ok()?.mapv(T::into))
    }
    let unsigned = [read::<bool>, read::<u8>, read::<u16>, read::<u32>];
    let signed = [read::<i8>, read::<i16>, read::<i32>, read::<f32>, read::<f64>];
    unsigned.into_iter().chain(signed).find_map(|read| read(npy))
}

/// Small whole numbers as digits, and anything else as shades. The last row is at the top.
fn sketch(grid: ArrayView2<'_, f64>) -> String {
    let low = grid.iter().copied().fold(f64::INFINITY, f64::min);
    let high = grid.iter().copied().fold(f64::NEG_INFINITY, f64::max);
    let are_digits = low >= 0.0 && high < 36.0 && grid.iter().all(|value| value.fract() == 0.0);
    let letter = |value: f64| match are_digits {
        true if value == 0.0 => '.',
        true => char::from_digit(value as u32, 36).expect("below 36"),
        false => char::from(b".,:-=+*#%@"[((value - low) / (high - low) * 9.99) as usize]),
    };
    let picks = |length: usize, most: usize| {
        (0..length.min(most)).map(move |index| index * length / length.min(most))
    };
    let row = |y| picks(grid.ncols(), SKETCH[0]).map(move |x| letter(grid[[y, x]])).chain(['\n']);
    picks(grid.nrows(), SKETCH[1]).rev().flat_map(row).collect()
}
