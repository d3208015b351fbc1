//! Writes scenes as the pages of a PDF file, in vectors and with no font.

mod canvas;
mod image;
mod outline;
pub(crate) mod recipe;

use std::collections::BTreeMap;
use std::io::{self, Write};

use flate2::Compression;
use flate2::write::ZlibEncoder;
use pdf_writer::writers::PageLabel;
use pdf_writer::{Filter, Name, Pdf, Rect, Ref, TextStr};

pub(crate) use self::canvas::Canvas;
use crate::Options;
use crate::scene::{Point, Symbol};

const POINTS_PER_MILLIMETRE: f32 = 72.0 / 25.4;
/// Acrobat shows no page with more units on a side. A larger one needs a larger unit.
const MOST_UNITS: f32 = 14_400.0;

/// A file that pages are added to.
pub(crate) struct Document {
    pdf: Pdf,
    last_id: i32,
    page_tree: Ref,
    recipe: Option<Ref>,
    /// Each page, and what a viewer calls it.
    pages: Vec<(Ref, String)>,
    /// The form of each symbol so far, by its identity. The clone keeps that from being reused.
    symbols: BTreeMap<usize, (Ref, Symbol)>,
}

impl Document {
    pub(crate) fn new(options: &Options, recipe: Option<&str>) -> Self {
        let (pages, symbols) = Default::default();
        let mut document = Self {
            pdf: Pdf::new(),
            last_id: 1,
            page_tree: Ref::new(1),
            recipe: None,
            pages,
            symbols,
        };
        document.recipe = recipe.map(|text| recipe::attach(&mut document, text));
        let id = document.next_id();
        let mut info = document.pdf.document_info(id);
        info.creator(TextStr("terrain"));
        options.title.iter().for_each(|title| _ = info.title(TextStr(title)));
        options.caption.iter().for_each(|caption| _ = info.subject(TextStr(caption)));
        drop(info);
        document
    }

    /// Adds a page of `size`. On it `draw` counts millimetres from the top left.
    pub(crate) fn page(&mut self, label: &str, size: Point, draw: impl FnOnce(&mut Canvas<'_>)) {
        let unit = (size.x.max(size.y) * POINTS_PER_MILLIMETRE / MOST_UNITS).ceil();
        let scale = POINTS_PER_MILLIMETRE / unit;
        let [id, contents] = [self.next_id(), self.next_id()];
        let mut canvas = Canvas::new(self, [scale, 0.0, 0.0, -scale, 0.0, size.y * scale]);
        draw(&mut canvas);
        let (stream, resources) = canvas.finish();
        self.pdf.stream(contents, &stream).filter(Filter::FlateDecode);

        let mut page = self.pdf.page(id);
        page.parent(self.page_tree).contents(contents);
        page.media_box(Rect::new(0.0, 0.0, size.x * scale, size.y * scale));
        if unit > 1.0 {
            page.user_unit(unit);
        }
        // Otherwise see-through colours are mixed in the printer's inks, and come out differently.
        page.group().transparency().color_space().device_rgb();
        resources.write(page.resources());
        self.pages.push((id, label.into()));
    }

    /// Writes the file. If it `has_true_size`, viewers are asked not to fit it to the paper.
    pub(crate) fn finish(mut self, has_true_size: bool, writer: &mut dyn Write) -> io::Result<()> {
        let (pages, id) = (std::mem::take(&mut self.pages), self.next_id());
        self.pdf
            .pages(self.page_tree)
            .kids(pages.iter().map(|page| page.0))
            .count(pages.len() as i32);
        let mut labels = Vec::new();
        for (_, label) in &pages {
            let id = self.next_id();
            self.pdf.indirect(id).start::<PageLabel<'_>>().prefix(TextStr(label));
            labels.push(id);
        }
        let mut catalog = self.pdf.catalog(id);
        catalog.pages(self.page_tree);
        {
            let mut tree = catalog.page_labels();
            let mut numbers = tree.nums();
            (0..).zip(labels).for_each(|(page, label)| _ = numbers.insert(page, label));
        }
        if has_true_size {
            catalog.viewer_preferences().pair(Name(b"PrintScaling"), Name(b"None"));
        }
        if let Some(file) = self.recipe {
            catalog.names().embedded_files().names().insert(recipe::FILE_NAME, file);
        }
        drop(catalog);
        writer.write_all(&self.pdf.finish())
    }

    fn next_id(&mut self) -> Ref {
        self.last_id += 1;
        Ref::new(self.last_id)
    }
}

fn deflated(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::new(4));
    encoder.write_all(bytes).and_then(|()| encoder.finish()).expect("memory takes any bytes")
}
