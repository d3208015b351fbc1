//! An island's graph as features.

use std::collections::BTreeMap;
use std::io::Write;

use serde_json::json;
use terrain_core::{Window, isolines};
use terrain_island::{Corner, Island, Region, Sample, SurfaceConfig};

use super::Point;
use super::collection::Collection;
use crate::FormatError;

/// Samples along the side of the grid that contours are traced on.
const CONTOUR_GRID: u32 = 513;
/// Contours from the sea to an elevation of 1.
const CONTOURS_PER_UNIT: f64 = 20.0;

/// Writes an island, with `recipe` inside. `layer` picks one of [`LAYERS`](super::LAYERS).
///
/// | layer | geometry | properties |
/// |---|---|---|
/// | `regions` | polygons | `id`, `biome`, `elevation`, `moisture`, `is_ocean`, `is_lake`, `neighbors` |
/// | `coast` | a polygon for each piece of land | |
/// | `contours` | lines, with the higher ground on their left | `elevation` |
/// | `rivers` | lines that run downstream to the next fork | `flow` at the lower end, and on an eroded island Strahler's `order` |
/// | `features` | points | `type` (`summit`, `spring` or `mouth`), `elevation` |
/// | `lakes` | polygons, if the island is eroded or `layer` asks | `level` |
///
/// # Errors
/// If the layer is unknown, or the writer fails.
pub fn write_island(
    island: &Island,
    layer: Option<&str>,
    recipe: Option<&str>,
    writer: impl Write,
) -> Result<(), FormatError> {
    let bounds = island.bounds();
    let mut out = Collection::start(writer, [bounds.min, bounds.max], layer, recipe)?.numbered();
    let (rivers, is_eroded) = (Rivers::of(island), island.erode() > 0.0);
    out.layer("regions", |out| island.regions().try_for_each(|it| region(out, it)))?;
    out.layer("coast", |out| {
        let rings = shores(island, |region| !region.is_ocean());
        out.polygons(rings.iter().map(|ring| positions(ring)), &json!({}))
    })?;
    out.layer("contours", |out| contours(out, island))?;
    out.layer("rivers", |out| rivers.write_reaches(out, is_eroded))?;
    out.layer("features", |out| {
        let summit = island.corners().max_by(|a, b| a.elevation().total_cmp(&b.elevation()));
        let summit = summit.map(|corner| ("summit", corner));
        summit.into_iter().chain(rivers.ends()).try_for_each(|(kind, corner)| {
            out.point(corner.position(), json!({"type": kind, "elevation": corner.elevation()}))
        })
    })?;
    if is_eroded || layer.is_some() {
        out.layer("lakes", |out| lakes(out, island))?;
    }
    out.finish()
}

fn region(out: &mut Collection<impl Write>, region: Region<'_>) -> Result<(), FormatError> {
    let properties = json!({
        "id": region.id().0, "biome": region.biome().name(), "elevation": region.elevation(),
        "moisture": region.moisture(), "is_ocean": region.is_ocean(), "is_lake": region.is_lake(),
        "neighbors": Vec::from_iter(region.neighbors().map(|next| next.id().0)),
    });
    out.polygons([region.vertices().collect()], &properties)
}

fn lakes(out: &mut Collection<impl Write>, island: &Island) -> Result<(), FormatError> {
    // All the shores of one lake, those of its islets too, are at its level.
    let mut rings = shores(island, |region| region.is_lake());
    rings.sort_by(|a, b| a[0].elevation().total_cmp(&b[0].elevation()));
    rings.chunk_by(|a, b| a[0].elevation() == b[0].elevation()).try_for_each(|rings| {
        let level = rings[0][0].elevation();
        out.polygons(rings.iter().map(|ring| positions(ring)), &json!({"level": level}))
    })
}

fn positions(corners: &[Corner<'_>]) -> Vec<Point> {
    corners.iter().map(|corner| corner.position()).collect()
}

/// The rings of edges with a region that `is_inside` on their left, and no such on their right.
fn shores<'a>(island: &'a Island, is_inside: fn(Region<'a>) -> bool) -> Vec<Vec<Corner<'a>>> {
    // For each corner on a shore, the next one.
    let mut onward = BTreeMap::new();
    for edge in island.edges() {
        let ((left, right), [from, to]) = (edge.regions(), edge.corners());
        match (is_inside(left), right.is_some_and(is_inside)) {
            (true, false) => onward.insert(from.id(), to),
            (false, true) => onward.insert(to.id(), from),
            _ => None,
        };
    }
    let mut rings = Vec::new();
    while let Some((_, first)) = onward.pop_first() {
        let corners = std::iter::successors(Some(first), |corner| onward.remove(&corner.id()));
        rings.push(corners.collect());
    }
    rings
}

fn contours(out: &mut Collection<impl Write>, island: &Island) -> Result<(), FormatError> {
    // Without meander the ground keeps to the polygons, so the layers agree.
    let mut config = SurfaceConfig::default();
    (config.meander, config.roughness, config.river_size) = (0.0, 0.0, 0.0);
    let surface = island.surface(&config).map_err(FormatError::unsupported)?;
    let bounds = island.bounds();
    let step = bounds.size().map(|side| side / f64::from(CONTOUR_GRID - 1));
    let window = Window::new(bounds.min, [CONTOUR_GRID; 2]).with_steps(step);
    let mut samples = vec![Sample::default(); window.count()];
    surface.fill(&window, &mut samples).map_err(FormatError::unsupported)?;

    let heights: Vec<f32> = samples.iter().map(|sample| sample.height.max(0.0)).collect();
    for line in isolines::every(&heights, CONTOUR_GRID as usize, 1.0 / CONTOURS_PER_UNIT) {
        let place = |at: &Point| [0, 1].map(|axis| bounds.min[axis] + at[axis] * step[axis]);
        let points: Vec<Point> = line.points.iter().map(place).collect();
        out.line(&points, json!({"elevation": line.level as f64 / CONTOURS_PER_UNIT}))?;
    }
    Ok(())
}

/// The corners that rivers touch, by id.
struct Rivers<'a>(BTreeMap<u32, Junction<'a>>);

/// A corner that a river touches.
struct Junction<'a> {
    corner: Corner<'a>,
    inflows: u32,
    /// The next corner downstream, and the flow on the way there.
    outflow: Option<(u32, f64)>,
}

impl<'a> Rivers<'a> {
    fn of(island: &'a Island) -> Self {
        let mut junctions = BTreeMap::new();
        for edge in island.river_edges() {
            let [a, b] = edge.corners();
            let [from, to] = if a.downslope() == Some(b) { [a, b] } else { [b, a] };
            let new = |corner| Junction { corner, inflows: 0, outflow: None };
            junctions.entry(to.id().0).or_insert_with(|| new(to)).inflows += 1;
            junctions.entry(from.id().0).or_insert_with(|| new(from)).outflow =
                Some((to.id().0, edge.river_flow()));
        }
        Self(junctions)
    }

    /// Writes a line from each spring or fork down to the next fork or mouth.
    fn write_reaches(
        &self,
        out: &mut Collection<impl Write>,
        with_order: bool,
    ) -> Result<(), FormatError> {
        let orders = if with_order { self.orders() } else { BTreeMap::new() };
        for start in self.0.values().filter(|junction| junction.inflows != 1) {
            let (mut points, mut flow, mut here) = (vec![start.corner.position()], 0.0, start);
            // Even in a faulty file this ends: a loop that can be entered has a fork.
            while let Some((next, carried)) = here.outflow {
                (here, flow) = (&self.0[&next], carried);
                points.push(here.corner.position());
                if here.inflows != 1 {
                    break;
                }
            }
            let mut properties = json!({"flow": flow});
            if let Some(&order) = orders.get(&start.corner.id().0) {
                properties["order"] = order.into();
            }
            out.line(&points, properties)?;
        }
        Ok(())
    }

    /// Strahler's order of the river that leaves each corner. It starts anew below a lake.
    fn orders(&self) -> BTreeMap<u32, u8> {
        let springs = self.0.iter().filter(|(_, junction)| junction.inflows == 0);
        let mut settled = Vec::from_iter(springs.map(|(&id, _)| (id, 1)));
        let (mut orders, mut arrived) = (BTreeMap::new(), BTreeMap::<u32, Vec<u8>>::new());
        while let Some((id, order)) = settled.pop() {
            orders.insert(id, order);
            let Some((next, _)) = self.0[&id].outflow else { continue };
            let inflows = arrived.entry(next).or_default();
            inflows.push(order);
            if inflows.len() == self.0[&next].inflows as usize {
                let highest = inflows.iter().copied().max().unwrap_or(order);
                let equals = inflows.iter().filter(|&&other| other == highest).count();
                settled.push((next, highest + u8::from(equals > 1)));
            }
        }
        orders
    }

    /// Each spring and mouth, with that word.
    fn ends(&self) -> impl Iterator<Item = (&'static str, Corner<'a>)> {
        self.0.values().filter_map(|junction| match junction {
            Junction { inflows: 0, corner, .. } => Some(("spring", *corner)),
            Junction { outflow: None, corner, .. } => Some(("mouth", *corner)),
            _ => None,
        })
    }
}
