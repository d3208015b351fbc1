//! The kind `relf`: its files, and views that are part of the recipe.

use std::io::Cursor;

use terrain_kit::{Format, Kind, OutputOptions, World};

use crate::{bytes, world};

#[test]
fn every_view_is_made_again_from_each_of_its_files() {
    for view in Kind::Relf.views() {
        let original = world(&format!(
            "kind = 'relf'\nview = '{view}'\nsize = '48x32'\ncamera.range = 50\nplanet.radius = 200
            overlay = {{ roads = [[[0, 0], [9.5, 30]]], things = [{{ at = [3, 3], thing = 'cone' }}] }}"
        ));
        for format in [Format::Png, Format::Json, Format::Npz] {
            assert!(
                World::from_bytes(&bytes(&original, format)).unwrap() == original,
                "{view} {format}"
            );
        }
    }
}

#[test]
fn a_csv_file_has_a_line_for_each_point() {
    let window = world("kind = 'relf'\nworld = 'classic'\nat = [15171, 5737]\nsize = '2x2'");
    let file = String::from_utf8(bytes(&window, Format::Csv)).unwrap();
    let lines: Vec<&str> = file.lines().collect();
    assert_eq!((lines.len(), lines[0]), (5, "x,y,height,depth,terrain,feature,code"));
    assert_eq!(lines[2], "15172,5737,285.4140625,0.0,grass,root,OR");
}

#[test]
fn a_map_refuses_another_view_and_a_table_it_does_not_have() {
    let mines = world("kind = 'relf'\nview = 'mines'\nsize = '48x32'");
    let refusal = |format, view: Option<&str>| {
        let mut options = OutputOptions::default();
        options.view = view.map(str::to_owned);
        mines.write(format, &options, &mut Cursor::new(Vec::new())).unwrap_err().to_string()
    };
    assert!(refusal(Format::Png, Some("map")).contains("view is map, but must be mines"));
    assert!(refusal(Format::Csv, None).contains("csv, but must be one that fits"));
}
