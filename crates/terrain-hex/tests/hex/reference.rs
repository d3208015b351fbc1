//! Whole maps from the original programs, in the folder that `TERRAIN_REFERENCE` names.

use std::path::Path;

use terrain_hex::{Heightmap, Hex, HexConfig, Style};

use crate::{battle_map, rows};

fn read(name: &str) -> String {
    let folder = std::env::var_os("TERRAIN_REFERENCE").expect("TERRAIN_REFERENCE names a folder");
    std::fs::read_to_string(Path::new(&folder).join(name)).unwrap()
}

#[test]
#[ignore = "needs TERRAIN_REFERENCE"]
fn reference_classic_maps_match_hex_for_hex() {
    let text = read("hex-classic.txt");
    let mut lines = text.lines().filter(|line| !line.is_empty() && !line.starts_with('#'));
    let mut maps = 0;
    while let Some(header) = lines.next() {
        let words: Vec<&str> = header.split(' ').collect();
        let size = [words[2].parse().unwrap(), words[3].parse().unwrap()];
        let (style, biome) = (words[0].parse().unwrap(), words[1].parse().unwrap());
        let map = battle_map(style, biome, size, words[4].parse().unwrap());
        let expected: Vec<&str> = lines.by_ref().take(size[1] as usize).collect();
        assert_eq!(rows(&map), expected, "{header}");
        maps += 1;
    }
    assert_eq!(maps, 12);
}

#[test]
#[ignore = "needs TERRAIN_REFERENCE"]
fn reference_elevations_match() {
    let text = read("hex-heightmap.csv");
    let lines: Vec<&str> = text.lines().skip(1).collect();
    assert_eq!(lines.len(), 8);
    for line in lines {
        let cells: Vec<f64> = line.split(',').map(|cell| cell.parse().unwrap()).collect();
        let (seed, hex) = (cells[0] as u64, Hex::new(cells[1] as i32, cells[2] as i32));
        let map = Heightmap::generate(&seed.into(), &HexConfig::new(Style::Heightmap), [hex]);
        assert!((map.unwrap().get(hex).unwrap().elevation - cells[5]).abs() < 1e-12, "{line}");
    }
}
