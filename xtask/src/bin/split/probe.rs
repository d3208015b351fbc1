//! A copy of the module in which each function notes that it has run.

use wasm_encoder::reencode::{Reencode, RoundtripReencoder};
use wasm_encoder::{CodeSection, ExportKind, ExportSection, InstructionSink, Module, SectionId};

use crate::source::{Source, add_flag};

/// The body with the index `n` sets a global, which is exported as `ran n`.
pub(crate) fn module(source: &Source<'_>) -> anyhow::Result<Vec<u8>> {
    let mut globals = source.global_section()?;
    let mut exports = ExportSection::new();
    for &export in &source.exports {
        RoundtripReencoder.parse_export(&mut exports, export)?;
    }

    let mut code = CodeSection::new();
    for (index, body) in source.bodies.iter().enumerate() {
        let flag = globals.len();
        add_flag(&mut globals);
        exports.export(&format!("ran {index}"), ExportKind::Global, flag);

        let (locals, instructions) = body.bytes.split_at(body.start);
        let mut bytes = locals.to_vec();
        InstructionSink::new(&mut bytes).i32_const(1).global_set(flag);
        bytes.extend_from_slice(instructions);
        code.raw(&bytes);
    }

    let mut module = Module::new();
    for section in &source.sections {
        match section.id {
            id if id == SectionId::Global as u8 => module.section(&globals),
            id if id == SectionId::Export as u8 => module.section(&exports),
            id if id == SectionId::Code as u8 => module.section(&code),
            _ => module.section(section),
        };
    }
    Ok(module.finish())
}
