//! A battle map laid out for drawing.

use terrain_hex::{BattleMap, Feature, Hex, OddQ, Terrain, Tile};

use super::extras::Extra;
use super::palette::{Climate, Climates};
use crate::hex::borders::Borders;
use crate::hex::lattice::Lattice;
use crate::scene::Point;

/// The map with one more ring of hexes, which repeat their neighbours. They fill the notches
/// along the frame, and let lakes and hills run off the sheet instead of ending at its edge.
pub(super) struct Board<'a> {
    pub lattice: Lattice,
    /// The climate of the most hexes.
    pub climate: Climate,
    /// Columns and rows of the map itself.
    pub size: [i32; 2],
    cells: Vec<Cell<'a>>,
}

/// What the picture shows of one hex.
pub(super) struct Cell<'a> {
    pub hex: Hex,
    pub center: Point,
    /// Whether the hex is one of the map's own, and not of the ring round it.
    pub on_map: bool,
    pub elevation: i32,
    /// The depth of its water, or 0.
    pub depth: i32,
    pub climate: Climate,
    pub features: &'a [Feature],
    /// How those of its features are shown that are no [`Terrain`].
    pub extras: Vec<&'static Extra>,
    /// One bit for each terrain, since a hex may hold several, such as woods on snow.
    terrains: u32,
}

impl Cell<'_> {
    pub(super) fn has(&self, terrain: Terrain) -> bool {
        self.terrains & bit(terrain) != 0
    }

    pub(super) fn has_any(&self, terrains: &[Terrain]) -> bool {
        terrains.iter().any(|&terrain| self.has(terrain))
    }

    /// Whether something such as a field or magma hides the ground.
    pub(super) fn is_covered(&self) -> bool {
        self.extras.iter().any(|extra| extra.color().is_some())
    }

    pub(super) fn feature(&self, name: &str) -> Option<&Feature> {
        self.features.iter().find(|feature| feature.name() == name)
    }

    pub(super) fn level_of(&self, name: &str) -> Option<i32> {
        self.feature(name).map(Feature::level)
    }
}

impl<'a> Board<'a> {
    pub(super) fn new(map: &'a BattleMap, lattice: Lattice, climates: Climates) -> Self {
        let [columns, rows] = map.size().map(|side| side as i32);
        let places = (-1..=rows).flat_map(|row| (-1..=columns).map(move |at| OddQ::new(at, row)));
        let cells = places.filter_map(|at| {
            let nearest = OddQ::new(at.column.clamp(0, columns - 1), at.row.clamp(0, rows - 1));
            let tile = map.get(nearest)?;
            Some(Cell {
                hex: at.into(),
                center: lattice.center(at.into()),
                on_map: at == nearest,
                elevation: tile.elevation,
                depth: tile.feature("water").map_or(0, Feature::level),
                climate: climates.at(tile),
                features: tile.features,
                extras: tile.features.iter().filter_map(Extra::of).collect(),
                terrains: terrains(tile).fold(0, |bits, terrain| bits | bit(terrain)),
            })
        });
        Self { lattice, climate: climates.main, size: [columns, rows], cells: cells.collect() }
    }

    pub(super) fn cells(&self) -> &[Cell<'a>] {
        &self.cells
    }

    pub(super) fn get(&self, hex: Hex) -> Option<&Cell<'a>> {
        let (OddQ { column, row }, [columns, rows]) = (hex.into(), self.size);
        let inside = (-1..=columns).contains(&column) && (-1..=rows).contains(&row);
        inside.then(|| &self.cells[((row + 1) * (columns + 2) + column + 1) as usize])
    }

    /// The borders of the hexes that `belongs` accepts.
    pub(super) fn region(&self, belongs: impl Fn(&Cell) -> bool) -> Borders<'_> {
        let members = self.cells.iter().filter(|cell| belongs(cell)).map(|cell| cell.hex);
        Borders::trace(&self.lattice, members, |hex| self.get(hex).is_some_and(&belongs))
    }
}

/// The ground's own type, then every type among the features. Jungle is drawn as woods.
pub(super) fn terrains(tile: Tile<'_>) -> impl Iterator<Item = Terrain> {
    let look = |feature: &Feature| match (feature.name(), feature.level()) {
        ("jungle", ..=1) => Some(Terrain::LightWoods),
        ("jungle", _) => Some(Terrain::HeavyWoods),
        _ => feature.terrain(),
    };
    std::iter::once(tile.terrain()).chain(tile.features.iter().filter_map(look))
}

fn bit(terrain: Terrain) -> u32 {
    1 << terrain as u32
}
