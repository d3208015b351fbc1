//! Every way of storing one slope gives that slope, the right way up and in metres.

use terrain_formats::dem::{self, Guess, HeightUnit, ReadOptions};
use terrain_formats::ndarray::s;

use super::{assert_heights, assert_near, bytes, holed_slope, load, path, slope, srtm_tile};

const METRES_GUESSED: Guess = Guess::HeightUnit(HeightUnit::Metre);

#[test]
fn every_layout_of_geotiff_gives_the_same_map() {
    let layouts = "byte short-strips short-lzw big-endian float-tiles half bigtiff cloud point \
                   south-up east-first scaled bands planes";
    for name in layouts.split(' ') {
        let map = load(&format!("{name}.tif"));
        assert_heights(name, &map.heights, &slope());
        assert_eq!(map.cell, Some([30.0, 20.0]), "{name}");
        let place = map.georeference.unwrap();
        assert_eq!((place.origin, place.epsg()), ([500_015.0, 4_000_010.0], Some(32613)), "{name}");
        let guesses = match name {
            "scaled" => vec![],
            "bands" | "planes" => vec![Guess::Band("the first of 2 bands".into()), METRES_GUESSED],
            _ => vec![METRES_GUESSED],
        };
        assert_eq!(map.guesses, guesses, "{name}");
    }
}

#[test]
fn files_with_no_place_have_no_cell_size() {
    let names = "plain.tif grey.png grey-rgb.png grey-palette.png rgb.exr half.exr red.exr \
                 tiles.exr float.npy columns.npy band.npy unnamed.npz";
    for name in names.split(' ') {
        let map = load(name);
        assert_heights(name, &map.heights, &slope());
        assert_eq!((map.cell, map.georeference), (None, None), "{name}");
    }
    assert_eq!(load("grey.png").guesses, [Guess::GreyLevels { white: 255 }]);
    assert_eq!(load("float.npy").guesses, [Guess::SouthFirst, METRES_GUESSED]);
}

#[test]
fn cells_with_no_data_are_nan() {
    let names = "hole-short.tif hole-lowest.tif hole-nan.tif hole-unmarked.tif hole-alpha.tif \
                 hole-alpha.png hole-wide.png utm.asc";
    for name in names.split(' ') {
        let map = load(name);
        assert_heights(name, &map.heights, &holed_slope());
        assert_eq!(map.guesses.contains(&Guess::NoData(-9999.0)), name == "hole-unmarked.tif");
    }
    let mut western = slope();
    western.slice_mut(s![.., 16..]).fill(f32::NAN);
    assert_heights("sparse", &load("sparse.tif").heights, &western);
}

#[test]
fn a_trench_is_not_taken_for_missing_data() {
    let file = b"ncols 3 nrows 1 cellsize 500 -9999 -9900 -9000";
    let map = dem::read("trench.asc", file, &ReadOptions::default()).unwrap();
    assert_eq!(map.heights[[0, 0]], -9999.0);
}

#[test]
fn cells_are_measured_on_the_ground() {
    // At 60 degrees north, a degree is 55,800 m eastwards and 111,412 m northwards.
    for name in ["degrees.tif", "degrees.asc"] {
        assert_near(name, load(name).cell.unwrap(), [55.8, 111.412]);
    }
    assert!(load("degrees.asc").guesses.contains(&Guess::CellInDegrees));
    for name in ["mercator.tif", "rotated.tif", "utm.asc", "compressed.npz"] {
        assert_near(name, load(name).cell.unwrap(), [30.0, 20.0]);
    }
    assert_eq!(load("utm.asc").georeference.unwrap().origin, [500_015.0, 4_000_010.0]);
    assert_eq!(load("stored.npz").cell, Some([30.0; 2]));
    for name in ["rotated.tif", "stored.npz", "compressed.npz"] {
        assert_heights(name, &load(name).heights, &slope());
    }
}

#[test]
fn feet_become_metres() {
    let survey_feet = slope().mapv(|feet| feet * 1200.0 / 3937.0);
    let guessed = [Guess::HeightUnit(HeightUnit::UsSurveyFoot)];
    for (name, guesses) in
        [("feet-both.tif", &[][..]), ("feet-across.tif", &guessed), ("feet.asc", &guessed)]
    {
        let map = load(name);
        assert_heights(name, &map.heights, &survey_feet);
        assert_near(name, map.cell.unwrap(), [9.144, 6.096]);
        assert_eq!((map.unit, &map.guesses[..]), (Some(HeightUnit::UsSurveyFoot), guesses));
    }
    assert_heights("feet-up", &load("feet-up.tif").heights, &(slope() * 0.3048));

    let options = ReadOptions::default().with_unit(HeightUnit::Metre);
    let told = dem::load(path("feet-across.tif"), &options).unwrap();
    assert_eq!((told.heights, told.guesses), (slope(), vec![]));
}

#[test]
fn an_srtm_tile_is_placed_by_its_name() {
    let read = |name| dem::read(name, &srtm_tile(), &ReadOptions::default()).unwrap();
    let map = read("downloads/n39w106.SRTMGL3.HGT");
    assert_heights("the tile", &map.heights.slice(s![..18, ..21]).to_owned(), &holed_slope());
    // At 39.5 degrees north, a degree is 86,013 m eastwards and 111,025 m northwards.
    assert_near("the tile", map.cell.unwrap(), [86_013.0 / 1200.0, 111_025.0 / 1200.0]);
    assert_eq!((map.georeference.unwrap().origin, map.guesses), ([-106.0, 39.0], vec![]));
    assert_eq!(read("S01E006.hgt").georeference.unwrap().origin, [6.0, -1.0]);
    assert_eq!(read("mountain.hgt").guesses, [Guess::Latitude]);
}

#[test]
fn a_side_file_gives_a_tile_its_size_heights_and_place() {
    let map = load("unity_1_0.raw");
    assert_heights("the tile", &map.heights, &slope());
    assert_eq!((map.cell, map.water_level, map.guesses), (Some([30.0, 20.0]), Some(12.0), vec![]));
    assert_eq!(map.georeference.unwrap().origin, [700.0, 200.0]);
}

#[test]
fn grey_levels_take_the_given_size_and_range() {
    let options = ReadOptions::default().with_size([21, 18]).with_range([-10.0, 645.35]);
    for name in ["oblong.r16", "wide.png"] {
        assert_heights(name, &dem::load(path(name), &options).unwrap().heights, &(slope() - 10.0));
    }
    let square = load("square-big-endian.raw");
    assert_eq!(square.heights, slope().slice(s![.., ..18]).mapv(|height| 100.0 * height));
    let levels = Guess::GreyLevels { white: 65535 };
    assert_eq!(square.guesses, [levels, Guess::Square(18), Guess::NorthFirst, Guess::BigEndian]);
}

#[test]
fn an_ascii_grid_may_be_typed_in_many_ways() {
    let plain = String::from_utf8(bytes("utm.asc")).unwrap();
    let centres = plain.replace("xllcorner    500000", "xllcenter 500015");
    let variants = [
        format!("\u{feff}{}\r\n\r\n", plain.replace('\n', "\r\n")),
        plain.to_uppercase(),
        plain.replace(' ', "\t"),
        plain.replace('\n', "\r"),
        plain.replace('.', ","),
        plain.replace("-9999", "nan"),
        centres,
    ];
    for text in variants {
        let map = dem::read("grid.txt", text.as_bytes(), &ReadOptions::default()).unwrap();
        assert_heights(&text, &map.heights, &holed_slope());
        assert_eq!(map.georeference.unwrap().origin, [500_015.0, 4_000_010.0]);
        assert_eq!(map.guesses, [Guess::CellInMetres, METRES_GUESSED]);
    }
}
