//! PDF files, as far as their bytes tell. `.ci/readers` has poppler draw and measure them.

use terrain_hex::{BattleMap, Terrain};
use terrain_render::{Options, Paper, Picture, battle_map_for_print, battle_map_saving_ink};
use terrain_render::{embedded_recipe, height_field};

use crate::image::Image;
use crate::{battle, relief};

fn pdf(picture: &Picture, paper: Paper, recipe: Option<&str>) -> Vec<u8> {
    let mut file = Vec::new();
    picture.write_pdf(&mut file, paper, recipe).expect("memory takes any bytes");
    file
}

/// The width and height of each page, in whole millimetres.
fn pages(file: &[u8]) -> Vec<[u32; 2]> {
    let text = String::from_utf8_lossy(file);
    let size = |rest: &str| {
        let mut numbers = rest.split([' ', ']']).map(|word| word.parse::<f64>().expect("a number"));
        [(); 2].map(|()| (numbers.next().expect("two sides") * 25.4 / 72.0).round() as u32)
    };
    text.split("/MediaBox [0 0 ").skip(1).map(size).collect()
}

fn plain(size: [u32; 2]) -> Picture {
    let map = BattleMap::from_fn(size, |_| (0, Terrain::Mud)).expect("the size is allowed");
    battle_map_for_print(&map, &Options::default()).expect("it is small")
}

#[test]
fn a_battle_map_takes_a_key_and_as_few_pages_as_will_do() {
    assert_eq!(pages(&pdf(&plain([1, 1]), Paper::A4, None)), [[210, 297]; 2]);
    assert_eq!(pages(&pdf(&plain([9, 5]), Paper::A4, None)), [[297, 210]; 2]);
    assert_eq!(pages(&pdf(&plain([16, 17]), Paper::Letter, None)), [[279, 216]; 7]);
    let [[width, height]] = pages(&pdf(&plain([16, 17]), Paper::Sheet, None))[..] else { panic!() };
    assert!((449..500).contains(&width) && (556..650).contains(&height), "{width} x {height}");
}

#[test]
fn a_width_in_pixels_leaves_the_true_size_alone() {
    let narrow = plain([3, 3]).with_width(100).unwrap();
    assert!(pdf(&narrow, Paper::Sheet, None) == pdf(&plain([3, 3]), Paper::Sheet, None));
}

#[test]
fn any_recipe_comes_back_and_a_cut_file_never_gives_a_wrong_one() {
    let picture = height_field(relief::hills(8, 8).view(), &Options::default()).unwrap();
    assert_eq!(embedded_recipe(&pdf(&picture, Paper::A4, None)).unwrap(), None);
    for recipe in ["", "seed = 'Zürich'\r\n", "\nendstream\nendobj /Length 3 /FlateDecode"] {
        let file = pdf(&picture, Paper::A4, Some(recipe));
        assert_eq!(embedded_recipe(&file).unwrap().as_deref(), Some(recipe));
        for length in 0..300 {
            let found = embedded_recipe(&file[..length]).ok().flatten();
            assert!(found.is_none_or(|found| found == recipe));
        }
    }
}

#[test]
fn the_style_that_saves_ink_takes_under_a_third() {
    let (map, options) = (battle::sampler(), Options::default());
    let [full, saving] =
        [battle_map_for_print(&map, &options), battle_map_saving_ink(&map, &options)].map(
            |picture| {
                let pixels = Image::of(&picture.unwrap()).pixels;
                pixels.as_flattened().iter().map(|&light| u64::from(u8::MAX - light)).sum::<u64>()
            },
        );
    assert!(3 * saving < full, "{saving} against {full}");
}
