//! Pictures as a user meets them: written to bytes, then decoded and looked at.

mod arena;
mod battle;
mod boards;
mod files;
mod image;
mod island;
mod land;
mod land_scene;
mod pdf;
mod relf;
mod relief;
mod resized;
mod sketch;
mod world;
