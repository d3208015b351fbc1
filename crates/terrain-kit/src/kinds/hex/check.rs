//! Hands a battle map to terrain-validate as plain data.

use terrain_formats::board::entries;
use terrain_hex::{
    BattleMap, Deployment, Movement, MovementProfile, OddQ, Scenario, Stand, Symmetry,
};
use terrain_validate::{
    Battlefield, Board, BoardHex, BoardSymmetry, BoardTerrain, Finding, Standing,
    check_battlefield, check_board, check_board_symmetry,
};

pub(super) fn findings(map: &BattleMap) -> Vec<Finding> {
    let scenario = scenario(map);
    let mut findings = check_board(&AsBoard(map));
    match scenario.symmetry {
        Symmetry::Mirror => {
            findings.extend(check_board_symmetry(&AsBoard(map), BoardSymmetry::Mirror))
        }
        Symmetry::HalfTurn => {
            findings.extend(check_board_symmetry(&AsBoard(map), BoardSymmetry::HalfTurn))
        }
        _ => {}
    }
    for profile in &scenario.profiles {
        findings.extend(standing(map, &scenario, profile).findings);
    }
    findings
}

pub(super) fn scenario(map: &BattleMap) -> Scenario {
    map.scenario().cloned().unwrap_or_else(|| Scenario::standard(map.size()))
}

pub(super) fn sides(scenario: &Scenario) -> [&'static str; 2] {
    if scenario.deployment == Deployment::NorthSouth {
        ["north", "south"]
    } else {
        ["west", "east"]
    }
}

/// How `profile` fares on `map`.
///
/// MegaMek lets a unit climb over the side of a bridge, which a map's maker need not have counted
/// on. So a start is unfair only if it is also unfair to units that keep to the bridges' exits.
/// Natural maps are balanced for those.
pub(super) fn standing(
    map: &BattleMap,
    scenario: &Scenario,
    profile: &MovementProfile,
) -> Standing {
    let standing = measure(map, scenario, profile, &Movement::new(map, profile));
    let is_only_unfair = matches!(&standing.findings[..], [only] if only.rule == "unfair-start");
    if is_only_unfair && map.tiles().any(|tile| tile.feature("bridge").is_some()) {
        let by_exits = measure(map, scenario, profile, &Movement::by_bridge_exits(map, profile));
        if by_exits.findings.is_empty() {
            return by_exits;
        }
    }
    standing
}

/// Judges the graph of `movement`, in which each hex has two nodes: its ground, and then its bridge.
fn measure(
    map: &BattleMap,
    scenario: &Scenario,
    profile: &MovementProfile,
    movement: &Movement,
) -> Standing {
    let size @ [width, height] = map.size();
    let node = |stand: Stand| {
        let OddQ { column, row } = stand.position();
        2 * (row as u32 * width + column as u32) + u32::from(matches!(stand, Stand::Bridge(_)))
    };
    let stand = |node: u32| {
        let at = OddQ::new((node / 2 % width) as i32, (node / 2 / width) as i32);
        if node % 2 == 1 { Stand::Bridge(at) } else { Stand::Ground(at) }
    };
    let nodes_of = |at| movement.stands(at).map(node).collect();
    let zones = scenario.zones(size).map(|zone| zone.into_iter().map(nodes_of).collect());
    let center = movement.center().into_iter().map(node).collect();
    let mut field = Battlefield::new(2 * width * height, zones, center);
    field.profile = &profile.name;
    field.sides = sides(scenario);
    field.room = scenario.room(size);
    field.tolerance_percent = Scenario::TOLERANCE_PERCENT;
    check_battlefield(&field, |from| {
        movement.steps(stand(from)).into_iter().map(|(to, cost)| (node(to), cost)).collect()
    })
}

struct AsBoard<'a>(&'a BattleMap);

impl Board for AsBoard<'_> {
    fn size(&self) -> [u32; 2] {
        self.0.size()
    }

    fn hex(&self, [column, row]: [u32; 2]) -> BoardHex<'_> {
        self.0.get(OddQ::new(column as i32, row as i32)).map_or_else(BoardHex::default, |tile| {
            let terrains = entries(tile.features).into_iter().map(|entry| BoardTerrain {
                name: entry.name,
                level: entry.level,
                exits: entry.exits,
            });
            BoardHex { level: tile.elevation, terrains: terrains.collect() }
        })
    }
}
