//! The plan: where a unit can go, and what the metadata says about it.

use ndarray::Axis;
use terrain_voxel::{Arena, Corner, Material, Metadata, Rect};

use super::{palette, spaced};
use crate::scene::{
    Align, Bounds, Color, Font, INK, Key, Layer, PAPER, Path, Pen, Point, Projection, Raster,
    Sheet, Symbol, TextStyle, point,
};

/// The pixels along the longer side that the size of a cell is chosen for.
const PREFERRED_SIDE: u32 = 1200;
const CORRIDOR: Color = Color::rgb(0xfffdf6);
const BLOCKED: Color = Color::rgb(0x4b4a4f);
const SOFT_COVER: Color = Color::rgb(0x8db873);
const LANDMARK: Color = Color::rgb(0x7b3f98);
const FIXUP: Color = Color::rgb(0xe8740c);

pub(super) fn sheet(arena: &Arena) -> Sheet {
    let [width, depth, _] = arena.size();
    let scale = (PREFERRED_SIDE / width.max(depth)).clamp(3, 16);
    let placement = Placement { scale: scale as f32, depth: depth as f32 };
    let (meta, mut map) = (arena.metadata(), Layer::default());
    map.image(cells(arena, scale), Point::ZERO);

    let outline = |rect| Path::new().rectangle(placement.bounds(rect));
    for landmark in &meta.landmarks {
        map.stroke(outline(landmark.bbox), Pen::new(LANDMARK, 2.5));
    }
    for fixup in &meta.fixups {
        map.stroke(outline(fixup.bbox), fixup_pen());
    }
    let regions = [meta.spawns[0], meta.spawns[1], meta.objective];
    for (region, color) in
        regions.into_iter().zip([palette::TEAMS[0], palette::TEAMS[1], palette::OBJECTIVE])
    {
        map.shape(outline(region), color.alpha(0.4), Pen::new(color, 3.0));
    }
    for (routes, color) in meta.stats.routes.iter().zip(palette::TEAMS) {
        let lines = routes.iter().flat_map(|routes| [&routes.shortest, &routes.other]);
        for (line, pen) in lines.zip(route_pens(color)) {
            map.stroke(
                Path::new().line(line.iter().map(|&cell| placement.middle(Rect::around(cell, 1)))),
                pen,
            );
        }
    }
    let size = [width * scale, depth * scale];
    label(&mut map, meta, &placement, size.into());
    Sheet::new(map, size, legend(meta), Projection::north_up([0.0, depth.into()], scale.into()))
}

/// Takes cells to pixels, with north at the top.
struct Placement {
    scale: f32,
    depth: f32,
}

impl Placement {
    fn bounds(&self, rect: Rect) -> Bounds {
        let corner = point(rect.min[0] as f32, self.depth - rect.max[1] as f32);
        Bounds::new(corner, rect.size().into()).scaled(self.scale)
    }

    fn middle(&self, rect: Rect) -> Point {
        let bounds = self.bounds(rect);
        bounds.min.lerp(bounds.max, 0.5)
    }
}

/// Corridors white, open ground pale, and what stops a unit dark, the lighter the taller it is.
fn cells(arena: &Arena, scale: u32) -> Raster {
    let [width, depth, _] = arena.size();
    let (passable, corridors, ground) = (arena.passable(), arena.corridor_mask(), arena.ground());
    let mut heights = ground.map(|_| 0);
    for (z, layer) in (1..).zip(arena.material().axis_iter(Axis(0))) {
        heights.zip_mut_with(&layer, |height, &voxel| {
            *height = if voxel == Material::Air { *height } else { z }
        });
    }
    let mut raster = Raster::new([width * scale, depth * scale]);
    for ((y, x), &height) in heights.indexed_iter() {
        let floor = if corridors[(y, x)] {
            CORRIDOR
        } else {
            palette::color(ground[(y, x)]).mix(PAPER, 0.55)
        };
        let top = arena.get([x as i32, y as i32, height - 1]);
        let color = match (passable[(y, x)], height) {
            (true, 0) => floor,
            (false, 0) => palette::color(Material::Water),
            (true, _) if top.blocks_movement() => floor.mix(BLOCKED, 0.3),
            (true, _) => floor.mix(SOFT_COVER, 0.7),
            (false, _) => BLOCKED.mix(palette::color(top), 0.25).lit(height.min(20) as f32 / 60.0),
        };
        let corner = [x as i32, (depth as usize - 1 - y) as i32].map(|at| at * scale as i32);
        Rect::new(corner, [scale as i32; 2]).cells().for_each(|pixel| raster.set(pixel, color));
    }
    raster
}

/// Writes the name of each landmark on it, and that of each biome at the edge of its quarter.
fn label(map: &mut Layer, meta: &Metadata, placement: &Placement, size: Point) {
    let style = |height: f32, color| TextStyle {
        align: Align::Middle,
        halo: Some(Pen::new(PAPER, height / 3.5)),
        ..TextStyle::new(Font::Bold, height, color)
    };
    let mut write = |text: &str, at: Point, style: TextStyle| {
        let reach = (style.width(text) / 2.0 + 8.0).min(size.x / 2.0);
        map.text(text, point(at.x.clamp(reach, size.x - reach), at.y + style.size / 3.0), &style);
    };
    for landmark in &meta.landmarks {
        write(&spaced(&landmark.id), placement.middle(landmark.bbox), style(15.0, LANDMARK));
    }
    for (&corner, name) in &meta.biomes {
        let east = f32::from(matches!(corner, Corner::SouthEast | Corner::NorthEast));
        let north = f32::from(matches!(corner, Corner::NorthWest | Corner::NorthEast));
        let at = point(size.x * (0.25 + 0.5 * east), 18.0 + (size.y - 36.0) * (1.0 - north));
        write(&spaced(name).to_uppercase(), at, TextStyle { tracking: 0.12, ..style(20.0, INK) });
    }
}

fn route_pens(color: Color) -> [Pen; 2] {
    [Pen::new(color, 4.0), Pen::new(color, 3.0).dashed(&[7.0, 8.0])]
}

fn fixup_pen() -> Pen {
    Pen::new(FIXUP, 3.0).dashed(&[2.0, 5.0])
}

fn legend(meta: &Metadata) -> Vec<Key> {
    let key = |label: &str, draw: &dyn Fn(&mut Layer)| Key {
        label: label.into(),
        swatch: Symbol::new(1.0, draw),
    };
    let area = |label, fill: Color, pen: Pen| {
        let square = Path::new().rectangle(Bounds::new(point(-16.0, -16.0), point(32.0, 32.0)));
        key(label, &|layer| layer.shape(square.clone(), fill, pen.clone()))
    };
    let line = |label, pen: Pen| {
        key(label, &|layer| {
            layer.stroke(Path::new().line([point(-20.0, 0.0), point(20.0, 0.0)]), pen.clone())
        })
    };
    let plain = |label, fill| area(label, fill, Pen::new(INK, 1.0));
    let region = |label, color: Color| area(label, color.alpha(0.4), Pen::new(color, 3.0));
    let [shortest, other] = route_pens(INK);
    let mut keys = vec![
        region("Blue spawn", palette::TEAMS[0]),
        region("Red spawn", palette::TEAMS[1]),
        region("Objective", palette::OBJECTIVE),
        line("Shortest route", shortest),
        line("Second route", other),
        plain("Corridor", CORRIDOR),
        plain("Blocked", BLOCKED),
        plain("Foliage", SOFT_COVER),
        area("Landmark", Color::CLEAR, Pen::new(LANDMARK, 2.5)),
    ];
    if !meta.fixups.is_empty() {
        keys.push(area("Repair", Color::CLEAR, fixup_pen()));
    }
    keys
}
