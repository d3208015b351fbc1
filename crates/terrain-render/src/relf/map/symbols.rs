//! The inks and symbols of an orienteering map, after ISOM 2017-2.

use terrain_relf::{Feature, Landmark, Terrain};

use crate::scene::{Color, Layer, Path, Pen, Point, point};

// Blue and green are as the inks look in print; their plain conversions from CMYK glare on a screen.
pub(super) const BLACK: Color = Color::rgb(0x1b1a19);
pub(super) const BROWN: Color = Color::rgb(0xd15c00);
pub(super) const BLUE: Color = Color::rgb(0x009fe3);
pub(super) const LAKE: Color = Color::rgb(0x4fc3f3);
const GREEN: Color = Color::rgb(0x1f9c3a);

/// The terrain that has a flat colour, in painting order. Wood is the white of the paper.
pub(super) const TINTS: [(Terrain, &str, Color); 8] = [
    (Terrain::Moor, "Moor", Color::rgb(0xffdd9a)),
    (Terrain::Grass, "Grass", Color::rgb(0xffba36)),
    (Terrain::Thicket, "Thicket", Color::rgb(0x7dcf78)),
    (Terrain::Town, "Paved", Color::rgb(0xe8ad80)),
    (Terrain::Snow, "Snow", Color::rgb(0xd9edf9)),
    (Terrain::Mud, "Mud", Color::rgb(0xcdc3ad)),
    (Terrain::Bare, "Bare ground", Color::rgb(0xece9e4)),
    (Terrain::Marsh, "Wet ground", Color::rgb(0xc4e9fa)),
];

pub(super) fn contour_pen(is_index: bool) -> Pen {
    Pen::new(BROWN, if is_index { 2.8 } else { 1.3 })
}

/// The pen for the contours of an overview, under which the ground must still show.
pub(super) fn faint_contour_pen(is_index: bool) -> Pen {
    Pen::new(BROWN.alpha(0.7), if is_index { 1.5 } else { 0.9 })
}

pub(super) fn bank_pen() -> Pen {
    Pen::new(BLACK, 1.5)
}

pub(super) fn stream_pen() -> Pen {
    Pen::new(BLUE, 2.4)
}

pub(super) fn path_pen() -> Pen {
    Pen::new(BLACK, 2.0).dashed(&[11.0, 7.0])
}

/// Roads are cased first and filled after, so that junctions are open.
pub(super) fn roads(layer: &mut Layer, lines: Path) {
    layer.stroke(lines.clone(), Pen::new(BLACK, 8.0));
    layer.stroke(lines, Pen::new(Color::rgb(0xe8ad80), 5.0));
}

/// Level blue lines that fill a disc.
pub(super) fn marsh(layer: &mut Layer, center: Point, radius: f32) {
    let count = (radius / 4.5) as i32;
    let lines = (-count..=count).fold(Path::new(), |path, line| {
        let y = line as f32 * 4.5;
        let half = 1.15 * (radius * radius - y * y).sqrt();
        path.line([-half, half].map(|x| point(center.x + x, center.y.round() + y)))
    });
    layer.stroke(lines, Pen::new(BLUE, 1.6));
}

/// A point symbol.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Sign {
    Boulder,
    Knoll,
    Waterhole,
    Shaft,
    Cave,
    Root,
    ManMade,
}

impl Sign {
    pub(super) const ALL: [(Self, &str); 7] = [
        (Self::Boulder, "Boulder"),
        (Self::Knoll, "Knoll"),
        (Self::Waterhole, "Water hole"),
        (Self::Shaft, "Mine shaft"),
        (Self::Cave, "Cave"),
        (Self::Root, "Rootstock"),
        (Self::ManMade, "Man-made object"),
    ];

    /// None for what can be moved, which maps leave out.
    pub(super) fn of(landmark: &Landmark) -> Option<Self> {
        Some(match landmark.feature {
            Feature::Boulder => Self::Boulder,
            Feature::Knoll => Self::Knoll,
            Feature::Waterhole => Self::Waterhole,
            Feature::Mine if landmark.cave_mouth.is_some() => Self::Cave,
            Feature::Mine => Self::Shaft,
            Feature::Root => Self::Root,
            Feature::ManMade => Self::ManMade,
            _ => return None,
        })
    }

    /// A V opens towards `bearing`, in degrees.
    pub(super) fn draw(self, layer: &mut Layer, at: Point, size: f32, bearing: f64) {
        let turn = Point::heading(bearing as f32 / 360.0);
        let line = |path: Path, points: &[(f32, f32)]| {
            path.line(points.iter().map(|&(x, y)| at + point(x, y).turned(turn) * size))
        };
        let vee = || line(Path::new(), &[(-5.0, -6.5), (0.0, 6.0), (5.0, -6.5)]);
        let cross =
            || line(line(Path::new(), &[(-5.0, -5.0), (5.0, 5.0)]), &[(-5.0, 5.0), (5.0, -5.0)]);
        let pen = |color| Pen::new(color, 2.2 * size);
        match self {
            Self::Boulder => layer.fill(Path::new().circle(at, 4.2 * size), BLACK),
            Self::Knoll => layer.fill(Path::new().circle(at, 4.8 * size), BROWN),
            Self::Waterhole => layer.stroke(vee(), pen(BLUE)),
            Self::Shaft => layer.stroke(vee(), pen(BLACK)),
            Self::Cave => {
                let mouth = [(-8.5, -5.5), (-4.5, -5.5), (0.0, 6.0), (4.5, -5.5), (8.5, -5.5)];
                layer.stroke(line(Path::new(), &mouth), pen(BLACK));
            }
            Self::Root => {
                // Green on green needs a white edge.
                layer.stroke(cross(), Pen::new(Color::WHITE, 4.4 * size));
                layer.stroke(cross(), pen(GREEN));
            }
            Self::ManMade => layer.stroke(cross(), pen(BLACK)),
        }
    }
}
