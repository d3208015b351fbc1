//! A map's picture as plain pixels.

use js_sys::{Array, Uint8ClampedArray};
use wasm_bindgen::prelude::*;

use crate::convert;

/// A [`terrain_kit::Preview`].
#[wasm_bindgen]
#[derive(Debug)]
pub struct Preview(pub(crate) terrain_kit::Preview);

#[wasm_bindgen]
impl Preview {
    /// Moves `{image, legend, transform, joinsUp}` out, and keeps what a read-out needs.
    pub fn take(&mut self) -> JsValue {
        let legend = std::mem::take(&mut self.0.legend).into_iter().map(|(label, swatch)| {
            let swatch = image([terrain_kit::Preview::SWATCH; 2], &swatch);
            convert::object([("label", label.into()), ("swatch", swatch)])
        });
        let transform = self.0.transform.map(|it| it.map(JsValue::from).iter().collect::<Array>());
        convert::object([
            ("image", image(self.0.size, &std::mem::take(&mut self.0.pixels))),
            ("legend", legend.collect::<Array>().into()),
            ("transform", transform.map_or(JsValue::NULL, JsValue::from)),
            ("joinsUp", self.0.joins_up.into()),
        ])
    }
}

fn image([width, height]: [u32; 2], pixels: &[[u8; 4]]) -> JsValue {
    let data = Uint8ClampedArray::from(pixels.as_flattened()).into();
    convert::object([("width", width.into()), ("height", height.into()), ("data", data)])
}
