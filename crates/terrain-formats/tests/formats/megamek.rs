//! Movement and sight against the answers of MegaMek itself, on boards in `TERRAIN_REFERENCE`.

use std::collections::BTreeSet;
use std::path::Path;

use terrain_formats::board;
use terrain_hex::{BattleMap, Movement, OddQ, Stand, Terrain, Tile};

const BOARDS: [&str; 3] = ["city", "ice", "river"];

fn read(name: &str) -> String {
    let folder = std::env::var_os("TERRAIN_REFERENCE").expect("TERRAIN_REFERENCE names a folder");
    std::fs::read_to_string(Path::new(&folder).join("rules").join(name)).unwrap()
}

fn map(name: &str) -> BattleMap {
    board::read(&read(&format!("{name}.board"))).unwrap().map
}

/// A place as the tables spell it: the column, the row, and 1 on a bridge.
fn spelt(stand: Stand) -> String {
    let OddQ { column, row } = stand.position();
    format!("{column},{row},{}", u8::from(matches!(stand, Stand::Bridge(_))))
}

/// The tables have the steps on to a road through barred ground, but start no unit there. MegaMek's
/// source lets it drive on along the road, and so do we.
fn is_on_barred_road(unit: &str, tile: &Tile<'_>) -> bool {
    let is_barred = matches!(
        (unit, tile.terrain()),
        ("wheeled", Terrain::Rough) | ("wheeled" | "hover", Terrain::LightWoods)
    );
    is_barred && tile.feature("road").is_some()
}

#[test]
#[ignore = "needs TERRAIN_REFERENCE"]
fn reference_steps_are_those_of_megamek() {
    for name in BOARDS {
        let (map, mut ours) = (map(name), BTreeSet::new());
        for unit in ["mech", "tracked", "wheeled", "hover"] {
            let movement = Movement::new(&map, &unit.parse().unwrap());
            let starts = map.tiles().filter(|tile| !is_on_barred_road(unit, tile));
            let places = starts.map(|tile| tile.position);
            for from in places.flat_map(|at| [Stand::Ground(at), Stand::Bridge(at)]) {
                let line = |(to, cost)| format!("{unit},{},{},{cost}", spelt(from), spelt(to));
                ours.extend(movement.steps(from).into_iter().map(line));
            }
        }
        let table = read(&format!("{name}-steps.csv"));
        let theirs: BTreeSet<String> = table.lines().skip(1).map(String::from).collect();
        let differences = [ours.difference(&theirs), theirs.difference(&ours)].map(Vec::from_iter);
        assert!(theirs.len() > 3000);
        assert!(ours == theirs, "{name}: only ours, and only theirs: {differences:#?}");
    }
}

#[test]
#[ignore = "needs TERRAIN_REFERENCE"]
fn reference_sight_is_that_of_megamek() {
    let unit = |cells: &[&str]| {
        let at = OddQ::new(cells[1].parse().unwrap(), cells[2].parse().unwrap());
        (at, if cells[0] == "mech" { 2 } else { 1 })
    };
    let (mut pairs, mut wrong) = (0, Vec::new());
    for name in BOARDS {
        let map = map(name);
        for line in read(&format!("{name}-sight.csv")).lines().skip(1) {
            let cells: Vec<&str> = line.split(',').collect();
            if map.line_of_sight(unit(&cells[..3]), unit(&cells[3..6])) != (cells[6] == "1") {
                wrong.push(format!("{name}: {line}"));
            }
            pairs += 1;
        }
    }
    assert!(pairs > 9000 && wrong.is_empty(), "{wrong:#?}");
}
