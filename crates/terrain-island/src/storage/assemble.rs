//! From the lists in a file to an island whose every id and ring can be trusted.

use std::ops::RangeInclusive;

use terrain_core::SettingError;
use terrain_core::limits::MAX_COORDINATE;

use super::complete::{MERGED_WITHIN, complete_edges};
use super::file::{File, Id, RegionEntry};
use crate::geometry::{Bounds, Point, distance, leftness, length};
use crate::island::Origin;
use crate::mesh::{HalfEdges, Mesh, NONE};
use crate::stages::{Cover, Drainage, Ground};
use crate::{Island, MAX_REGIONS};

type Result<T> = std::result::Result<T, SettingError>;

/// How far a listed vertex may lie from its corner, as a share of the map's diagonal.
const TOLERANCE: f64 = 1e-4;

/// Voronoi Skies does not keep to -1 and 1.
const ELEVATION: RangeInclusive<f64> = -2.0..=2.0;

/// One entry of a list, to name in errors.
#[derive(Clone, Copy)]
struct At(&'static str, usize);

impl At {
    #[cold]
    fn error(
        self,
        key: &str,
        value: impl std::fmt::Display,
        allowed: impl std::fmt::Display,
    ) -> SettingError {
        SettingError::new(format!("{}[{}].{key}", self.0, self.1), value, allowed)
    }

    fn own_id(self, id: Id) -> Result<()> {
        if id == self.1 as Id {
            Ok(())
        } else {
            Err(self.error("id", id, format!("{}, its place in the list", self.1)))
        }
    }

    fn number(self, key: &str, value: f64, range: RangeInclusive<f64>) -> Result<f64> {
        if range.contains(&value) {
            return Ok(value);
        }
        Err(self.error(
            key,
            format!("{value:?}"),
            format!("from {:?} to {:?}", range.start(), range.end()),
        ))
    }

    fn point(self, key: &str, [x, y]: Point) -> Result<Point> {
        let check = |value| self.number(key, value, -MAX_COORDINATE..=MAX_COORDINATE);
        Ok([check(x)?, check(y)?])
    }

    /// Checks an id among `count` things. `least` is -1 where there may be none, and else 0.
    fn id(self, key: &str, id: Id, least: Id, count: usize) -> Result<u32> {
        let last = count as Id - 1;
        // -1 wraps to NONE.
        if (least..=last).contains(&id) {
            Ok(id as u32)
        } else {
            Err(self.error(key, id, format!("an id from {least} to {last}")))
        }
    }
}

pub(super) fn island(mut file: File) -> Result<Island> {
    SettingError::check("the number of regions", file.regions.len(), 1..=MAX_REGIONS as usize)?;
    let mesh = mesh(&mut file)?;
    let mut ground = Ground { regions: Vec::new(), corners: Vec::new(), cover: Vec::new() };
    let mut moisture = Vec::new();
    for (index, region) in file.regions.iter().enumerate() {
        let at = At("regions", index);
        check_outline(&mesh, at, region)?;
        ground.regions.push(at.number("elevation", region.elevation, ELEVATION)?);
        moisture.push(at.number("moisture", region.moisture, 0.0..=1.0)?);
        ground.cover.push(match (region.is_lake, region.is_ocean) {
            (true, Some(true)) => {
                return Err(at.error("isLake", true, "false where isOcean is true"));
            }
            (true, _) => Cover::Lake,
            (false, sea) if sea.unwrap_or(region.elevation < 0.0) => Cover::Sea,
            (false, _) => Cover::Land,
        });
    }
    for (index, corner) in file.corners.iter().enumerate() {
        ground.corners.push(At("corners", index).number(
            "elevation",
            corner.elevation,
            ELEVATION,
        )?);
    }
    let drainage = drainage(&file, &mesh, &ground)?;
    let biomes = file.regions.iter().map(|region| region.biome).collect();
    SettingError::check("erode", file.erode, 0.0..=1.0)?;
    let origin = Origin { seed: file.seed, template: file.template, erode: file.erode };
    Ok(Island::new(origin, mesh, ground, drainage, moisture, biomes))
}

fn mesh(file: &mut File) -> Result<Mesh> {
    let not_ringed = |region| {
        let name = format!("regions[{region}]");
        SettingError::new(name, "not ringed by its edges", "inside one closed ring of them")
    };
    let (sites, mut half_edges) = as_listed(file)?;
    let mut rings = half_edges.rings(&sites);
    if rings.is_err() {
        orient(&mut half_edges, &sites);
        rings = half_edges.rings(&sites);
    }
    if rings.is_err() {
        complete_edges(file).map_err(not_ringed)?;
        half_edges = as_listed(file)?.1;
        rings = half_edges.rings(&sites);
    }
    let rings = rings.map_err(not_ringed)?;
    Ok(Mesh { bounds: bounds(file, &half_edges)?, sites, half_edges, rings })
}

/// The regions' centres and the edges just as the file lists them, with every id checked.
fn as_listed(file: &File) -> Result<(Vec<Point>, HalfEdges)> {
    let (mut sites, mut half_edges) = (Vec::new(), HalfEdges::default());
    for (index, region) in file.regions.iter().enumerate() {
        let at = At("regions", index);
        at.own_id(region.id)?;
        sites.push(at.point("centroid", region.centroid)?);
    }
    for (index, corner) in file.corners.iter().enumerate() {
        let at = At("corners", index);
        at.own_id(corner.id)?;
        half_edges.corners.push(at.point("position", corner.position)?);
    }
    for (index, edge) in file.edges.iter().enumerate() {
        let at = At("edges", index);
        at.own_id(edge.id)?;
        let corner = |end: usize| at.id("corners", edge.corners[end], 0, half_edges.corners.len());
        let region = |side: usize| at.id("regions", edge.regions[side], -1, sites.len());
        let (from, to) = (corner(0)?, corner(1)?);
        match [region(0)?, region(1)?] {
            [left, right] if left == right => {
                return Err(at.error(
                    "regions",
                    format!("{:?}", edge.regions),
                    "two different ids",
                ));
            }
            [NONE, right] => half_edges.add_edge([to, from], [right, NONE]),
            regions => half_edges.add_edge([from, to], regions),
        }
    }
    Ok((sites, half_edges))
}

/// Turns each edge so that its first region is on its left. Other programs keep no such order.
fn orient(half_edges: &mut HalfEdges, sites: &[Point]) {
    for half in (0..half_edges.edge_count()).map(|edge| 2 * edge) {
        let [from, to] = half_edges.ends(half);
        if leftness(from, to, sites[half_edges.owner(half) as usize]) < 0.0 {
            half_edges.origins.swap(half as usize, half as usize + 1);
        }
    }
}

fn bounds(file: &File, half_edges: &HalfEdges) -> Result<Bounds> {
    let bounds = match &file.bounds {
        Some(given) => Bounds { min: [given.min_x, given.min_y], max: [given.max_x, given.max_y] },
        None => Bounds::around(half_edges.corners.iter().copied()),
    };
    for side in bounds.size() {
        SettingError::check("a side of the bounds", side, 1.0..=1e10)?;
    }
    let slack = TOLERANCE * length(bounds.size());
    match half_edges
        .corners
        .iter()
        .position(|&corner| distance(bounds.clamp(corner), corner) > slack)
    {
        Some(index) => Err(At("corners", index).error(
            "position",
            format!("{:?}", half_edges.corners[index]),
            "within the bounds",
        )),
        None => Ok(bounds),
    }
}

/// Vertices and neighbours repeat what the edges say. An edit to them alone must not pass unseen.
fn check_outline(mesh: &Mesh, at: At, region: &RegionEntry) -> Result<()> {
    let corners = mesh.corners_of(at.1 as u32).map(|corner| &mesh.half_edges.corners[corner]);
    let neighbors = mesh.neighbors(at.1 as u32).map(Id::from);
    if corners.eq(&region.vertices) && neighbors.eq(region.neighbors.iter().copied()) {
        return Ok(());
    }

    let ring = mesh.rings.get(at.1 as u32);
    let gap = |slot: usize, vertex: Point| distance(mesh.half_edges.ends(ring[slot])[0], vertex);
    let slack = MERGED_WITHIN.max(TOLERANCE * length(mesh.bounds.size()));
    let mut last = None;
    for &vertex in &region.vertices {
        // They may start anywhere, run either way and repeat.
        let nearer = |a: &usize, b: &usize| gap(*a, vertex).total_cmp(&gap(*b, vertex));
        last = match last {
            None => (0..ring.len()).min_by(nearer),
            Some(last) => [1, 0, ring.len() - 1]
                .map(|step| (last + step) % ring.len())
                .into_iter()
                .min_by(nearer),
        };
        if last.is_none_or(|slot| gap(slot, vertex) > slack) {
            return Err(at.error(
                "vertices",
                format!("through {vertex:?}"),
                "the corners of its edges, in order",
            ));
        }
    }

    // Some programs also list regions that would touch beyond the bounds.
    let listed = region.neighbors.iter().map(|&id| at.id("neighbors", id, 0, mesh.sites.len()));
    let mut listed = listed.collect::<Result<Vec<u32>>>()?;
    listed.sort_unstable();
    match mesh.neighbors(at.1 as u32).find(|next| listed.binary_search(next).is_err()) {
        Some(next) => Err(at.error(
            "neighbors",
            format!("without {next}"),
            "every region that it shares an edge with",
        )),
        None => Ok(()),
    }
}

fn drainage(file: &File, mesh: &Mesh, ground: &Ground) -> Result<Drainage> {
    let (mut downslopes, mut rivers) = (Vec::new(), Vec::new());
    for (index, corner) in file.corners.iter().enumerate() {
        downslopes.push(At("corners", index).id(
            "downslope",
            corner.downslope.unwrap_or(-1),
            -1,
            file.corners.len(),
        )?);
    }
    for (index, edge) in file.edges.iter().enumerate().filter(|(_, edge)| edge.is_river) {
        rivers.push((
            index as u32,
            At("edges", index).number("riverFlow", edge.river_flow, 0.0..=1e30)?,
        ));
    }
    let is_whole = file.corners.iter().all(|corner| corner.watershed.is_some());
    let mut watersheds = if is_whole {
        vec![NONE; downslopes.len()]
    } else {
        follow_to_sea(mesh, ground, &downslopes)
    };
    for (index, corner) in file.corners.iter().enumerate() {
        if let Some(id) = corner.watershed {
            watersheds[index] = At("corners", index).id("watershed", id, -1, file.regions.len())?;
        }
    }
    Ok(Drainage { downslopes, watersheds, rivers })
}

/// The watersheds of a file that has none. A chain that ends in a pit or a cycle has [`NONE`].
fn follow_to_sea(mesh: &Mesh, ground: &Ground, downslopes: &[u32]) -> Vec<u32> {
    let mut watersheds = vec![None; downslopes.len()];
    for region in mesh.regions().rev().filter(|&region| ground.is(region, Cover::Sea)) {
        mesh.corners_of(region).for_each(|corner| watersheds[corner] = Some(region));
    }
    let mut chain = Vec::new();
    for mut corner in 0..downslopes.len() {
        while watersheds.get(corner) == Some(&None) {
            watersheds[corner] = Some(NONE);
            chain.push(corner);
            corner = downslopes[corner] as usize;
        }
        let end = watersheds.get(corner).copied().unwrap_or(Some(NONE));
        chain.drain(..).for_each(|corner| watersheds[corner] = end);
    }
    watersheds.into_iter().flatten().collect()
}
