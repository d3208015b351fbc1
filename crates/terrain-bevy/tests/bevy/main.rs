//! Both plugins in a real, headless `App`.

mod background;
mod tiles;
