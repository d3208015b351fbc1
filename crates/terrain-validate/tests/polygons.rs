//! Each mesh and drainage rule catches a map that breaks it.

use terrain_validate::{Drainage, Edge, Mesh, Place, Region, River, Water};

/// Squares on a side.
const SIDE: u32 = 8;

fn corner(x: u32, y: u32) -> u32 {
    y * (SIDE + 1) + x
}

fn region(x: u32, y: u32) -> Option<u32> {
    (x < SIDE && y < SIDE).then(|| y * SIDE + x)
}

fn squares() -> Mesh {
    let mut mesh = Mesh::new([[0.0; 2], [SIDE.into(); 2]], vec![], vec![], vec![]);
    for (x, y) in (0..=SIDE).flat_map(|y| (0..=SIDE).map(move |x| (x, y))) {
        let (west, south) = (region(x.wrapping_sub(1), y), region(x, y.wrapping_sub(1)));
        let (here, own) = (corner(x, y), region(x, y));
        mesh.corners.push([x.into(), y.into()]);
        let sides = [(x < SIDE, corner(x + 1, y), south), (y < SIDE, corner(x, y + 1), west)];
        for (_, end, other) in sides.into_iter().filter(|side| side.0) {
            mesh.edges.push(Edge { corners: [here, end], regions: [own, other] });
        }
        let around = [west, south, region(x + 1, y), region(x, y + 1)];
        mesh.regions.extend(own.map(|_| Region {
            corners: vec![here, corner(x + 1, y), corner(x + 1, y + 1), corner(x, y + 1)],
            neighbors: around.into_iter().flatten().collect(),
        }));
    }
    mesh
}

/// The edge from a corner to the one east of it.
fn eastward(x: u32, y: u32) -> u32 {
    let ends = [corner(x, y), corner(x + 1, y)];
    squares().edges.iter().position(|edge| edge.corners == ends).expect("it is on the map") as u32
}

/// Sea all round, a slope down to the west with a level shelf, a lake on it, and one river.
fn slope() -> Drainage {
    let mut drainage = Drainage::default();
    for (x, y) in (0..=SIDE).flat_map(|y| (0..=SIDE).map(move |x| (x, y))) {
        let within = |last: u32, first: u32| [x, y].iter().all(|at| (first..=last).contains(at));
        drainage.elevations.push(x.min(4).into());
        drainage.downslopes.push(within(SIDE - 2, 2).then(|| corner(x - 1, y)));
        if region(x, y).is_some() {
            let lake = ((x, y) == (4, 4)).then_some(Water::Lake(4.0));
            drainage.water.push(if within(SIDE - 2, 1) { lake } else { Some(Water::Sea) });
        }
    }
    drainage.rivers =
        [(3, 1.0), (2, 2.0), (1, 3.0)].map(|(x, flow)| River { edge: eastward(x, 2), flow }).into();
    drainage
}

fn findings(damage: impl FnOnce(&mut Mesh, &mut Drainage)) -> Vec<(&'static str, Place)> {
    let (mut mesh, mut drainage) = (squares(), slope());
    damage(&mut mesh, &mut drainage);
    let mut all = terrain_validate::check_mesh(&mesh);
    all.extend(terrain_validate::check_drainage(&mesh, &drainage));
    all.dedup();
    all.into_iter().map(|finding| (finding.rule, finding.place)).collect()
}

#[test]
fn a_sound_map_has_no_finding() {
    assert_eq!(findings(|_, _| {}), []);
    let into_the_lake = River { edge: eastward(5, 4), flow: 1.0 };
    assert_eq!(findings(|_, water| water.rivers.push(into_the_lake)), []);
}

#[test]
fn each_mesh_rule_catches_its_fault() {
    let ninth = Place::Region(9);
    assert_eq!(findings(|m, _| m.regions[9].corners[0] = 999), [("dangling-id", ninth)]);
    assert_eq!(findings(|m, _| m.regions[9].corners.reverse()), [("ring-winding", ninth)]);
    assert_eq!(findings(|m, _| m.regions[9].neighbors.push(40)), [("adjacency", ninth)]);
    assert_eq!(findings(|m, _| m.regions[9].neighbors.truncate(3)), [("adjacency", ninth)]);
    assert_eq!(findings(|m, _| m.bounds[1][0] += 0.01), [("tiling", Place::Map)]);
    assert_eq!(findings(|m, _| m.edges[0].corners[1] = 2), [("ring-edges", Place::Region(0))]);
    assert_eq!(findings(|m, _| m.corners[0][0] = f64::NAN)[0], ("ring-winding", Place::Region(0)));
}

#[test]
fn each_drainage_rule_catches_its_fault() {
    let (at, east) = (corner(5, 3), corner(6, 3));
    let drain = |to| findings(|_, water| water.downslopes[at as usize] = to);
    assert_eq!(drain(None), [("drainage-pit", Place::Corner(at))]);
    assert_eq!(drain(Some(east)), [("drainage-cycle", Place::Corner(east))]);
    assert_eq!(drain(Some(0)), [("drainage-step", Place::Corner(at))]);
    assert_eq!(drain(Some(999)), [("dangling-id", Place::Corner(at))]);
    assert_eq!(findings(|_, w| w.water[3] = None), [("border-sea", Place::Region(3))]);
    let tilted = findings(|_, water| water.water[36] = Some(Water::Lake(4.5)));
    assert_eq!(tilted, [("lake-level", Place::Region(36))]);
    assert_eq!(findings(|_, water| water.elevations.clear()), [("list-length", Place::Map)]);
}

#[test]
fn each_river_rule_catches_its_fault() {
    let [head, middle] = [3, 2].map(|x| Place::Edge(eastward(x, 2)));
    assert_eq!(findings(|_, w| w.rivers.truncate(2)), [("river-stranded", middle)]);
    assert_eq!(findings(|_, w| w.rivers[0].flow = 9.0), [("river-shrinks", head)]);
    assert_eq!(findings(|_, w| w.rivers[0].edge = 0), [("river-course", Place::Edge(0))]);
    assert_eq!(
        findings(|_, water| water.elevations[corner(2, 2) as usize] = 3.5),
        [("drainage-step", Place::Corner(corner(3, 2))), ("river-climbs", middle)]
    );
}
