//! The canal, railway, highway or park belt between biomes.
//!
//! A strip is cut into *crossings*, which stay open, and the *sections* between them, which are
//! built on. Each is drawn as a lot whose width runs along the strip, inward from the map's edge.

use std::ops::Range;

use terrain_core::Stream;

use super::skeleton::Skeleton;
use super::{Zone, Zoning};
use crate::Material::*;
use crate::draw::{Canvas, DrawContext, Lot};
use crate::frozen::{HEADROOM, UNIT_WIDTH};
use crate::{Border, BorderStrip};

/// The most cells between one crossing and the next.
const LONGEST_SECTION: i32 = 20;

/// The width of a crossing where no corridor gives one.
const FOOTPATH: i32 = 4;

/// A border strip, cut into spans along its length.
struct Strip<'a> {
    whole: Lot<'a>,
    sections: Vec<Range<i32>>,
    crossings: Vec<Range<i32>>,
}

pub(crate) fn build(
    stream: Stream,
    canvas: &Canvas<'_>,
    zoning: &mut Zoning<'_>,
    skeleton: &Skeleton,
    kind: Border,
) -> Vec<BorderStrip> {
    let context = DrawContext::new(canvas, stream);
    let built = skeleton.strips.map(|(bbox, facing)| {
        let strip = Strip::new(Lot::new(&context, bbox, facing).turned(1), zoning);
        match kind {
            Border::Canal => canal(&strip, zoning),
            Border::Rail => railway(&strip),
            Border::Highway => highway(&strip),
            Border::ParkBelt => park_belt(&strip),
        }
        zoning.zones.fill(bbox, Zone::Taken);
        // A towpath, so that every bridge leads somewhere.
        zoning.reserve(bbox.grown(if kind == Border::Canal { UNIT_WIDTH } else { 1 }), Zone::Verge);
        let crossings = strip.lots(&strip.crossings).map(|crossing| crossing.area).collect();
        BorderStrip { kind, bbox, crossings }
    });
    built.into()
}

impl<'a> Strip<'a> {
    fn new(whole: Lot<'a>, zoning: &Zoning<'_>) -> Self {
        let is_kept_open = |cell| matches!(zoning.zones[cell], Zone::Corridor | Zone::Plaza);
        let open: Vec<bool> =
            whole.columns(1, 0).map(|rib| rib.area.cells().any(is_kept_open)).collect();
        let mut strip = Self { whole, sections: Vec::new(), crossings: Vec::new() };
        let mut start = 0;
        for run in open.chunk_by(bool::eq) {
            let length = run.len() as i32;
            match run[0] {
                _ if length < UNIT_WIDTH => {}
                true => strip.crossings.push(start..start + length),
                false => strip.add_sections(start, length),
            }
            start += length;
        }
        if strip.crossings.is_empty() {
            strip.split_longest_section();
        }
        strip
    }

    /// Shares a free stretch among sections, with a footpath between each two.
    fn add_sections(&mut self, start: i32, length: i32) {
        let count = (length + LONGEST_SECTION + 2 * FOOTPATH - 1) / (LONGEST_SECTION + FOOTPATH);
        let edge = |index| start + (length + FOOTPATH) * index / count;
        self.sections.extend((0..count).map(|index| edge(index)..edge(index + 1) - FOOTPATH));
        self.crossings.extend((1..count).map(|index| edge(index) - FOOTPATH..edge(index)));
    }

    fn split_longest_section(&mut self) {
        if let Some(section) = self.sections.iter_mut().max_by_key(|section| section.len()) {
            let end = section.start + FOOTPATH.min(section.len() as i32);
            self.crossings.push(section.start..end);
            section.start = end;
        }
    }

    fn lots(&self, spans: &[Range<i32>]) -> impl Iterator<Item = Lot<'a>> {
        spans.iter().map(|span| self.whole.part(span.clone(), 0..self.whole.depth()))
    }
}

fn canal(strip: &Strip<'_>, zoning: &Zoning<'_>) {
    let is_bridged = |end: Lot<'_>| end.area != strip.whole.left(1).area;
    for bridge in strip.lots(&strip.crossings) {
        if !bridge.area.cells().any(|cell| zoning.zones[cell] == Zone::Corridor) {
            bridge.pave(Wood);
        }
    }
    for section in strip.lots(&strip.sections).filter(|section| section.width() > 0) {
        section.pave(Water);
        for end in [section.left(1), section.right(1)] {
            if is_bridged(end) {
                end.slab(0, Brick).legs(0..2, Brick);
            }
        }
        if section.width() >= 10 && section.chance(0.6) {
            let barge = section.inset(2).somewhere(6, 2).slab(0, section.paint());
            barge.left(2).slab(1, Plaster);
        }
    }
}

fn railway(strip: &Strip<'_>) {
    for section in strip.lots(&strip.sections) {
        section.pave(Gravel);
    }
    for line in [strip.whole.front(3), strip.whole.back(3)] {
        line.front(1).pave(Slate);
        line.back(1).pave(Slate);
    }
    for section in strip.lots(&strip.sections).filter(|section| section.width() > 0) {
        let (main_line, siding) = (section.front(3).track(), section.back(3).track());
        for wagon in section.pick([main_line, siding]).aisle(section.width() - 2).columns(5, 1) {
            wagon.wagon();
        }
        section.at(0, 0).fill(0..3, Plaster).slab(3, RedSteel);
    }
}

/// A deck over the crossings, which comes down by a ramp in the last section with room for one.
fn highway(strip: &Strip<'_>) {
    const DECK: i32 = HEADROOM;
    let landing = strip.sections.iter().rfind(|section| section.len() as i32 > DECK);
    let ramp =
        landing.map_or(0..0, |section| section.start.max(section.end - 2 * DECK)..section.end);
    let end = if landing.is_some() { ramp.start } else { strip.whole.width() };
    for section in strip.lots(&strip.sections) {
        section.pave(Gravel);
    }
    for section in strip.sections.iter().filter(|section| section.start < end) {
        let under =
            strip.whole.part(section.start..section.end.min(end), 1..strip.whole.depth() - 1);
        for pier in under.columns(1, 5) {
            pier.fill(0..DECK, Concrete);
        }
    }
    let deck = strip.whole.left(end).slab(DECK, Road);
    for side in [deck.front(1), deck.back(1)] {
        side.fill(DECK..DECK + 2, Concrete);
    }
    if end > 12 {
        deck.inset(1).somewhere(3, 1).slab(DECK + 1, deck.paint());
    }
    let slope = strip.whole.part(ramp, 0..strip.whole.depth()).turned(2).ramp(1, DECK, Road);
    for side in [slope.front(1), slope.back(1)] {
        side.ramp(2, DECK + 1, Concrete);
    }
}

fn park_belt(strip: &Strip<'_>) {
    for section in strip.lots(&strip.sections) {
        section.pave(Grass).band(2).pave(Sand);
        for (index, bay) in section.columns(3, 1).enumerate() {
            let [near, far] = [bay.front(1), bay.back(1)];
            let (shady, hedged) = if index % 2 == 0 { (near, far) } else { (far, near) };
            shady.tree(2);
            hedged.fill(0..2, Hedge);
        }
    }
}
