//! The rules for water on a mesh: everything reaches the sea, and nothing flows uphill.

use crate::mesh::dangling;
use crate::{Finding, Mesh, Place, Severity};

/// How water lies and runs on a [`Mesh`].
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Drainage {
    /// For each region, the water that covers it.
    pub water: Vec<Option<Water>>,
    /// For each corner, its height. On a lake that is the surface.
    pub elevations: Vec<f64>,
    /// For each corner, the corner that its water runs to.
    pub downslopes: Vec<Option<u32>>,
    /// The edges that carry a river.
    pub rivers: Vec<River>,
}

impl Drainage {
    /// The water of each region, the height and downslope of each corner, and the rivers.
    pub fn new(
        water: Vec<Option<Water>>,
        elevations: Vec<f64>,
        downslopes: Vec<Option<u32>>,
        rivers: Vec<River>,
    ) -> Self {
        Self { water, elevations, downslopes, rivers }
    }
}

/// Standing water.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Water {
    /// The sea.
    Sea,
    /// A lake, with the height of its surface.
    Lake(f64),
}

/// One edge of a river.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct River {
    /// The edge's id.
    pub edge: u32,
    /// How much water it carries, in any unit.
    pub flow: f64,
}

/// Checks the rules `border-sea`, `lake-level`, `drainage-step`, `drainage-cycle`,
/// `drainage-pit`, `river-course`, `river-climbs`, `river-shrinks` and `river-stranded`.
///
/// `drainage-cycle` is an error, since code that follows the water would never end. The others are
/// warnings. Lists of the wrong length (`list-length`) and ids that name nothing (`dangling-id`)
/// are errors, and are reported in place of all those.
pub fn check_drainage(mesh: &Mesh, drainage: &Drainage) -> Vec<Finding> {
    let mut findings = malformed(mesh, drainage);
    if findings.is_empty() {
        let network = Network::new(mesh, drainage);
        network.check_border(&mut findings);
        network.check_lakes(&mut findings);
        network.check_steps(&mut findings);
        network.check_chains(&mut findings);
        network.check_rivers(&mut findings);
    }
    findings
}

fn warning(rule: &'static str, place: Place, message: impl Into<String>) -> Finding {
    Finding::new(rule, place, message).with_severity(Severity::Warning)
}

/// The faults that keep the water from being judged at all.
fn malformed(mesh: &Mesh, drainage: &Drainage) -> Vec<Finding> {
    let mut findings = mesh.dangling_ids();
    for (list, length, expected) in [
        ("water", drainage.water.len(), mesh.regions.len()),
        ("elevations", drainage.elevations.len(), mesh.corners.len()),
        ("downslopes", drainage.downslopes.len(), mesh.corners.len()),
    ] {
        if length != expected {
            let message = format!("{list} has {length} entries, but the mesh needs {expected}");
            findings.push(Finding::new("list-length", Place::Map, message));
        }
    }
    let downslopes = (0..).map(Place::Corner).zip(&drainage.downslopes);
    findings
        .extend(downslopes.filter_map(|(at, &to)| dangling(at, "corner", to?, mesh.corners.len())));
    let rivers = drainage.rivers.iter();
    findings.extend(rivers.filter_map(|r| dangling(Place::Map, "edge", r.edge, mesh.edges.len())));
    findings
}

/// A mesh and its water, whose lists are known to fit each other.
struct Network<'a> {
    mesh: &'a Mesh,
    drainage: &'a Drainage,
    /// For each corner, whether it touches the sea.
    by_sea: Vec<bool>,
    /// For each corner, whether it touches a lake.
    by_lake: Vec<bool>,
}

impl<'a> Network<'a> {
    fn new(mesh: &'a Mesh, drainage: &'a Drainage) -> Self {
        let mut by_sea = vec![false; mesh.corners.len()];
        let mut by_lake = by_sea.clone();
        for (region, water) in mesh.regions.iter().zip(&drainage.water) {
            let Some(water) = water else { continue };
            let touches = if *water == Water::Sea { &mut by_sea } else { &mut by_lake };
            region.corners.iter().for_each(|&corner| touches[corner as usize] = true);
        }
        Self { mesh, drainage, by_sea, by_lake }
    }

    /// An edge's ends, upstream first, if water runs along it.
    fn course(&self, [a, b]: [u32; 2]) -> Option<[usize; 2]> {
        let runs = |&[from, to]: &[u32; 2]| self.drainage.downslopes[from as usize] == Some(to);
        [[a, b], [b, a]].into_iter().find(runs).map(|ends| ends.map(|end| end as usize))
    }

    fn check_border(&self, findings: &mut Vec<Finding>) {
        // An edge on the border has a region on one side only.
        let on_border =
            self.mesh.edges.iter().filter_map(|edge| edge.regions[0].xor(edge.regions[1]));
        let dry = on_border.filter(|&id| self.drainage.water[id as usize] != Some(Water::Sea));
        for id in dry.collect::<std::collections::BTreeSet<_>>() {
            let message = "it lies on the border of the map, but is not sea";
            findings.push(warning("border-sea", Place::Region(id), message));
        }
    }

    /// Each lake's corners must lie at its level. Regions of one lake share corners, so this also
    /// makes their levels agree.
    fn check_lakes(&self, findings: &mut Vec<Finding>) {
        for ((id, region), water) in (0..).zip(&self.mesh.regions).zip(&self.drainage.water) {
            let Some(Water::Lake(level)) = *water else { continue };
            let mut shore =
                region.corners.iter().map(|&c| (c, self.drainage.elevations[c as usize]));
            if let Some((corner, elevation)) = shore.find(|&(_, elevation)| elevation != level) {
                let message = format!("the lake is at {level}, but corner {corner} at {elevation}");
                let finding = warning("lake-level", Place::Region(id), message);
                findings.push(finding.with("level", level).with("elevation", elevation));
            }
        }
    }

    fn check_steps(&self, findings: &mut Vec<Finding>) {
        let Drainage { downslopes, elevations, .. } = self.drainage;
        let mut follows_edge = vec![false; downslopes.len()];
        for &[a, b] in self.mesh.edges.iter().map(|edge| &edge.corners) {
            follows_edge[a as usize] |= downslopes[a as usize] == Some(b);
            follows_edge[b as usize] |= downslopes[b as usize] == Some(a);
        }
        for (from, to) in downslopes.iter().enumerate() {
            let Some(to) = *to else { continue };
            let rise = elevations[to as usize] - elevations[from];
            let fault = match follows_edge[from] {
                false => "no edge leads there",
                true if rise > 0.0 || rise.is_nan() => "that is uphill",
                true => continue,
            };
            let message = format!("it drains to corner {to}, but {fault}");
            let place = Place::Corner(from as u32);
            findings.push(warning("drainage-step", place, message).with("rise", rise));
        }
    }

    /// Follows each chain until it joins an earlier one, so each pit and cycle is reported once.
    fn check_chains(&self, findings: &mut Vec<Finding>) {
        let mut walked_from = vec![None; self.by_sea.len()];
        for start in 0..walked_from.len() {
            let mut corner = start;
            while walked_from[corner].is_none() {
                walked_from[corner] = Some(start);
                let place = Place::Corner(corner as u32);
                let Some(next) = self.drainage.downslopes[corner] else {
                    if !self.by_sea[corner] {
                        let message = "water stops here, short of the sea";
                        findings.push(warning("drainage-pit", place, message));
                    }
                    break;
                };
                corner = next as usize;
                if walked_from[corner] == Some(start) {
                    let message = "its water comes back to it";
                    findings.push(Finding::new("drainage-cycle", place, message));
                }
            }
        }
    }

    fn check_rivers(&self, findings: &mut Vec<Finding>) {
        let mut outflows = vec![None; self.by_sea.len()];
        let mut courses = Vec::new();
        for &River { edge, flow } in &self.drainage.rivers {
            let place = Place::Edge(edge);
            let Some([from, to]) = self.course(self.mesh.edges[edge as usize].corners) else {
                let message = "it carries a river, but neither end drains to the other";
                findings.push(warning("river-course", place, message));
                continue;
            };
            outflows[from] = Some(flow);
            courses.push((place, from, to, flow));
        }
        for (place, from, to, flow) in courses {
            let rise = self.drainage.elevations[to] - self.drainage.elevations[from];
            if rise > 0.0 {
                let message = format!("the river climbs by {rise}");
                findings.push(warning("river-climbs", place, message).with("rise", rise));
            }
            let finding = match outflows[to] {
                Some(next) if next < flow => {
                    let message = format!("the river carries {flow} here, but {next} next");
                    warning("river-shrinks", place, message).with("next_flow", next)
                }
                None if !self.by_sea[to] && !self.by_lake[to] => {
                    let message = format!("the river ends at corner {to}, in neither sea nor lake");
                    warning("river-stranded", place, message)
                }
                _ => continue,
            };
            findings.push(finding.with("flow", flow));
        }
    }
}
