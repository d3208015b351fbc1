//! Mines as a plan, with the galleries lit by how near they are to a way in.

use std::collections::VecDeque;

use ndarray::{Array3, ArrayView2};
use terrain_relf::{Cell, MinePlan, Mines};

use crate::frame::{Footer, key};
use crate::scene::{
    Bounds, Color, Font, Key, Layer, Paint, Path, Pen, Point, Projection, Ramp, Sheet, TextStyle,
    point,
};
use crate::shading::{billows, paint};

const ROCK: Color = Color::rgb(0x1d1b22);
const SEALED: Color = Color::rgb(0x596277);
const DAYLIGHT: Color = Color::rgb(0xfff6d6);
/// The floor's colour by the number of cells walked from an entrance.
const LIGHT: Ramp = Ramp(&[(0.0, 0xffe3a0), (4.0, 0xf2b866), (11.0, 0xc98248), (24.0, 0x8f5a42)]);
const FURTHEST: u8 = 24;

/// Pixels to a cell, and the fewest at which galleries are drawn with walls.
const CELL: u32 = 28;
const SMALLEST_DRAWN: u32 = 8;
/// The room for a level's name.
const HEADING: u32 = 36;

pub(super) fn draw(plan: &MinePlan) -> Sheet {
    let (levels, rows, columns) = plan.cells.dim();
    let across = (levels - 1).isqrt() + 1;
    let panels = [across, levels.div_ceil(across)].map(|count| count as u32);
    let cells = [columns, rows].map(|count| count as u32);
    let longest = (cells[0] * panels[0]).max(cells[1] * panels[1]);
    let side = (2800 / longest).clamp(1, CELL);
    let heading = if levels > 1 { HEADING } else { 0 };
    let inner = cells.map(|count| (count * side).min(3000));
    let panel = [inner[0] + heading, inner[1] + heading];
    let size = [panel[0] * panels[0] + heading, panel[1] * panels[1] + heading];

    let mut layer = Layer::default();
    layer.image(rock(size), Point::ZERO);
    let steps = steps_from_entrances(&plan.cells);
    for (index, (cells, steps)) in plan.cells.outer_iter().zip(steps.outer_iter()).enumerate() {
        let [column, row] = [index % across, index / across].map(|count| count as u32);
        let corner = Point::from([column * panel[0] + heading, row * panel[1] + heading]);
        layer.place(Level { cells, steps, side: side as f32 }.draw(inner), corner);
        if levels > 1 {
            let style = TextStyle::new(Font::Bold, 17.0, DAYLIGHT);
            layer.text(&format!("Level {}", index + 1), corner + point(2.0, -9.0), &style);
        }
    }
    let [x, y] = plan.first_cell.map(|index| index * i64::from(Mines::CELL_SIDE));
    let scale = f64::from(side) / f64::from(Mines::CELL_SIDE);
    let note = format!("Cells of 16 m  ·  South-west cell at {x}, {y}");
    Footer { scale, unit: "m", note }.sheet(
        layer,
        size,
        legend(plan),
        projection(plan, inner, across),
    )
}

/// Each level is `inner` pixels large, and `across` of them stand side by side.
fn projection(plan: &MinePlan, inner: [u32; 2], across: usize) -> Projection {
    let (levels, rows, columns) = plan.cells.dim();
    let (side, inner) = (f64::from(Mines::CELL_SIDE), inner.map(f64::from));
    let [west, south] = plan.first_cell.map(|index| index as f64 * side);
    let [width, height] = [columns, rows].map(|count| count as f64 * side);
    let [x, y] = [inner[0] / width, inner[1] / height];
    let origin = [-west * x, (south + height) * y];
    let one = Projection::parallel([[x, 0.0], [0.0, -y], [0.0; 2]], origin);
    if levels == 1 {
        return one.joining_up();
    }
    Projection::traced(move |pixel| {
        let pitch = inner.map(|length| length + f64::from(HEADING));
        let [column, row] = [0, 1].map(|axis| (pixel[axis] / pitch[axis]) as usize);
        let within = [0, 1].map(|axis| pixel[axis] % pitch[axis] - f64::from(HEADING));
        let [[x, y, _], down] = (one.sight)(within).filter(|_| column < across)?;
        Some([[x, y, (row * across + column) as f64], down])
    })
}

fn rock(size: [u32; 2]) -> crate::scene::Raster {
    paint(size, |[x, y]| ROCK.lit(0.035 * billows(x as f32 / 60.0, y as f32 / 22.0, 4) + 0.015))
}

/// For each cell, how far it is to walk from a shaft or a cave within the plan.
fn steps_from_entrances(cells: &Array3<Cell>) -> Array3<Option<u8>> {
    let mut steps = cells.map(|cell| matches!(cell, Cell::Shaft | Cell::Cave).then_some(0));
    let entrances = steps.indexed_iter().filter(|(_, steps)| steps.is_some());
    let mut queue: VecDeque<_> = entrances.map(|(at, _)| (at, 0)).collect();
    while let Some((here @ (level, row, column), walked)) = queue.pop_front() {
        let before = |index: usize| index.wrapping_sub(1);
        let sides =
            [(row, column + 1), (row + 1, column), (row, before(column)), (before(row), column)];
        let above = (before(level), row, column);
        let ladders = [(above, above), (here, (level + 1, row, column))].into_iter();
        let climbs = ladders.filter(|&(top, _)| cells.get(top) == Some(&Cell::Ladder));
        let sides = sides.into_iter().map(|(row, column)| (level, row, column));
        for next in sides.chain(climbs.map(|(_, end)| end)) {
            if cells.get(next).is_some_and(|&cell| cell != Cell::Rock) && steps[next].is_none() {
                let walked = FURTHEST.min(walked + 1);
                steps[next] = Some(walked);
                queue.push_back((next, walked));
            }
        }
    }
    steps
}

fn floor_color(steps: Option<u8>) -> Color {
    steps.map_or(SEALED, |steps| LIGHT.at(steps.into()))
}

struct Level<'a> {
    cells: ArrayView2<'a, Cell>,
    steps: ArrayView2<'a, Option<u8>>,
    side: f32,
}

impl Level<'_> {
    fn draw(&self, size: [u32; 2]) -> Layer {
        let mut layer = Layer::default();
        if self.side < SMALLEST_DRAWN as f32 {
            let (rows, columns) = self.cells.dim();
            let shade = |[x, y]: [usize; 2]| {
                let at = [rows - 1 - y * rows / size[1] as usize, x * columns / size[0] as usize];
                if self.cells[at] == Cell::Rock {
                    Color::CLEAR
                } else {
                    floor_color(self.steps[at])
                }
            };
            layer.image(paint(size, shade), Point::ZERO);
            return layer;
        }
        let open = || self.cells.indexed_iter().filter(|&(_, &cell)| cell != Cell::Rock);
        for (at, _) in open() {
            layer.fill(self.floor(at, 0.04), floor_color(self.steps[at]).lit(-0.55));
        }
        for (at, _) in open() {
            layer.fill(self.floor(at, 0.13), floor_color(self.steps[at]));
        }
        for (at, &cell) in open() {
            fitting(&mut layer, cell, self.center(at), self.side);
        }
        layer
    }

    fn center(&self, (row, column): (usize, usize)) -> Point {
        point(column as f32 + 0.5, (self.cells.nrows() - row) as f32 - 0.5) * self.side
    }

    /// A cell's floor, kept `inset` cells from the rock, with its corners cut off.
    fn floor(&self, (row, column): (usize, usize), inset: f32) -> Path {
        let is_open = |east: isize, south: isize| {
            let at = [row.wrapping_add_signed(-south), column.wrapping_add_signed(east)];
            self.cells.get(at).is_none_or(|&cell| cell != Cell::Rock)
        };
        let (near, cut) = (0.5 - inset, 0.16);
        let mut outline = Vec::new();
        for (east, south) in [(-1, -1), (1, -1), (1, 1), (-1, 1)] {
            let corner: &[(f32, f32)] = match (is_open(east, 0), is_open(0, south)) {
                (true, true) if is_open(east, south) => &[(0.5, 0.5)],
                (true, true) => &[(0.5, near), (near, 0.5)],
                (true, false) => &[(0.5, near)],
                (false, true) => &[(near, 0.5)],
                (false, false) => &[(near, near - cut), (near - cut, near)],
            };
            let start = outline.len();
            outline.extend(corner.iter().map(|&(x, y)| point(x * east as f32, y * south as f32)));
            if east != south {
                outline[start..].reverse();
            }
        }
        let center = self.center((row, column));
        Path::new().polygon(outline.into_iter().map(|offset| center + offset * self.side))
    }
}

/// The mark of a shaft, a cave or a ladder.
fn fitting(layer: &mut Layer, cell: Cell, center: Point, side: f32) {
    let at = |(x, y): (f32, f32)| center + point(x, y) * side;
    let ink = Pen::new(ROCK, side * 0.07);
    if matches!(cell, Cell::Shaft | Cell::Cave) {
        let (radius, color) = (side * 1.1, DAYLIGHT.alpha(0.55));
        layer.fill(
            Path::new().circle(center, radius),
            Paint::Glow { center, radius, core: 0.1, color },
        );
    }
    match cell {
        Cell::Shaft => {
            layer.shape(Path::new().circle(center, side * 0.24), Color::rgb(0xd8402f), ink)
        }
        Cell::Cave => {
            let arch = [(-0.26, 0.22), (-0.22, -0.1), (0.0, -0.28), (0.22, -0.1), (0.26, 0.22)];
            layer.shape(Path::new().polygon(arch.map(at)), Color::rgb(0x3fa66a), ink);
        }
        Cell::Ladder => {
            let rails = [-0.14, 0.14].map(|x| [(x, -0.28), (x, 0.28)]);
            let rungs = [-0.15, 0.0, 0.15].map(|y| [(-0.14, y), (0.14, y)]);
            let lines = rails.into_iter().chain(rungs).map(|line| line.map(at));
            layer.stroke(lines.fold(Path::new(), Path::line), ink);
        }
        _ => {}
    }
}

fn legend(plan: &MinePlan) -> Vec<Key> {
    let mut keys = vec![
        key("Rock", ROCK, |_| {}),
        key("Near a way in", LIGHT.at(2.0), |_| {}),
        key("Far from one", LIGHT.at(FURTHEST.into()), |_| {}),
        key("No way in here", SEALED, |_| {}),
    ];
    for (cell, label) in
        [(Cell::Shaft, "Shaft"), (Cell::Cave, "Cave mouth"), (Cell::Ladder, "Ladder down")]
    {
        if plan.cells.iter().any(|&other| other == cell) {
            let tile = Path::new().rectangle(Bounds::new(point(-23.0, -16.0), point(46.0, 32.0)));
            let mut mark = Layer::default();
            fitting(&mut mark, cell, Point::ZERO, CELL as f32);
            keys.push(key(label, LIGHT.at(2.0), |layer| layer.clipped(mark, tile)));
        }
    }
    keys
}
