//! Draws the picture in the README.

use terrain_kit::{ContactSheet, Error, OutputOptions, World};

const MAPS: [(&str, &str); 4] = [
    ("terrain hex --seed 3", "kind = 'hex'\nseed = 3"),
    ("terrain island --seed 3", "kind = 'island'\nseed = 3"),
    ("terrain relf --size 500x400 --seed 3", "kind = 'relf'\nseed = 3\nsize = '500x400'"),
    ("terrain voxel --seed 3", "kind = 'voxel'\nseed = 3"),
];

fn main() -> Result<(), Error> {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/gallery.png");
    let sheet = ContactSheet::new(path, MAPS.len() as u64, &OutputOptions::default())?;
    let mut maps = Vec::new();
    for (command, recipe) in MAPS {
        maps.push((command.to_owned(), sheet.thumbnail(&World::generate(&recipe.parse()?)?)?));
    }
    sheet.save("Four generators, one seed", maps)
}
