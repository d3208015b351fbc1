//! Our GeoTIFF and EXR files, read back by the readers that the other tests hold against GDAL.

use std::io::Cursor;

use terrain_formats::dem::{self, Georeference, HeightMap, ReadOptions};
use terrain_formats::ndarray::Array2;

use super::{assert_heights, bytes, holed_slope, load};

const RECIPE: &str = "kind = \"noise\"\nseed = \"Zürich <&>\"\n";

fn geotiff_and_exr(map: &HeightMap, recipe: Option<&str>) -> [Vec<u8>; 2] {
    let mut files = [(); 2].map(|()| Cursor::new(Vec::new()));
    dem::write_geotiff(map, recipe, &mut files[0]).unwrap();
    dem::write_exr(map, recipe, &mut files[1]).unwrap();
    files.map(Cursor::into_inner)
}

fn read(file: &[u8]) -> HeightMap {
    dem::read("map", file, &ReadOptions::default()).unwrap()
}

#[test]
fn a_geotiff_keeps_the_place_and_units_that_were_read() {
    let names = "hole-short.tif point.tif south-up.tif rotated.tif mercator.tif feet-both.tif \
                 feet-across.tif feet-up.tif plain.tif utm.asc feet.asc unity_1_0.raw";
    for name in names.split(' ') {
        let map = load(name);
        let [copy, from_exr] = geotiff_and_exr(&map, None).map(|file| read(&file));
        assert_heights(name, &copy.heights, &map.heights);
        assert_heights(name, &from_exr.heights, &map.heights);
        assert_eq!((copy.cell, copy.unit), (map.cell, map.unit), "{name}");
        assert_eq!(copy.water_level, map.water_level, "{name}");
        assert_eq!(copy.georeference, map.georeference, "{name}");
    }
}

#[test]
fn a_cell_size_alone_is_kept() {
    let [file, _] = geotiff_and_exr(&HeightMap::new(holed_slope()).with_cell([2.0, 3.0]), None);
    assert_eq!(read(&file).georeference, Some(Georeference::local([0.0; 2], [2.0, 3.0])));
}

#[test]
fn a_geotiff_keeps_its_sea_level() {
    let mut map = load("feet-both.tif");
    map.water_level = Some(-12.3);
    let [file, _] = geotiff_and_exr(&map, None);
    assert_eq!((read(&file).water_level, read(&file).unit), (Some(-12.3), map.unit));
}

#[test]
fn a_recipe_comes_back() {
    for recipe in [Some(RECIPE), None] {
        for file in geotiff_and_exr(&HeightMap::new(holed_slope()), recipe) {
            assert_eq!(dem::recipe(&file).unwrap().as_deref(), recipe);
        }
    }
    assert_eq!(dem::recipe(&bytes("grey.png")).unwrap(), None);
}

#[test]
fn an_empty_map_or_a_full_disk_is_an_error() {
    let empty = HeightMap::new(Array2::zeros((0, 4)));
    assert!(dem::write_geotiff(&empty, None, Cursor::new(Vec::new())).is_err());
    assert!(dem::write_exr(&empty, None, Cursor::new(Vec::new())).is_err());

    let map = HeightMap::new(holed_slope());
    let [geotiff, exr] = geotiff_and_exr(&map, None).map(|file| file.len());
    for missing in [1, 100, 300] {
        let disk = |needed: usize| Cursor::new(vec![0; needed - missing].into_boxed_slice());
        assert!(dem::write_geotiff(&map, None, disk(geotiff)).is_err());
        assert!(dem::write_exr(&map, None, disk(exr)).is_err());
    }
}
